import type { Library } from "../binding/module.ts";
import { checkingArguments } from "../binding/signature.ts";
import { globals, metatableOf } from "../engine/convert.ts";
import { registerArgumentCheck } from "../engine/host_calls.ts";
import { installMissingFields, noteMissesOf } from "../engine/missing_fields.ts";
import { borrowInto, type LuaRef, type LuaTable } from "../engine/refs.ts";
import { baseFunctions } from "./base.ts";
import { named } from "./builtins.ts";
import { installIoAndOs, type IoAndOs, standardFiles } from "./io_and_os.ts";
import { installPackage } from "./package.ts";

/** Completes the global environment of a fresh engine. `args` starts with `arg[0]`. */
export function installGlobals(library: Library & { ioAndOs: IoAndOs }, args: readonly string[]): void {
  const borrowed: LuaRef[] = [];
  borrowInto(borrowed);
  const table = globals();
  for (const [name, fn] of Object.entries(named("", baseFunctions))) table.set(name, fn);
  table.set("arg", new Map(args.entries()));
  installPackage(library);
  installIoAndOs(library.ioAndOs);
  installMissingFields();
  // Not `string`, since indexing any string looks there, as code that tests for a field does all the time.
  for (const name of ["io", "os", "table", "math"]) noteMissesOf(table.get(name) as LuaTable, name);
  noteMissesOf(metatableOf(standardFiles.stdin)!.get("__index") as LuaTable, "a file");
  registerArgumentCheck(checkingArguments(library.signature));
  borrowInto(undefined);
  for (const ref of borrowed) ref.release();
}
