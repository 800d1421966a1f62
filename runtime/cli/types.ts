/** `ward types`: a LuaLS definition file for each built-in module. */
import { library } from "../../modules/mod.ts";
import { decodeLossy } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { globals } from "../engine/convert.ts";
import { invoke, type Steps } from "../engine/steps.ts";
import { naming } from "../files/failure.ts";
import { printLine } from "../messages/diagnostics.ts";
import { runMain, shutDown } from "../run/session.ts";
import { packageTable } from "../stdlib/package.ts";
import { boot } from "./boot.ts";
import type { Parsed } from "./parse.ts";

const WRAPPER_PREFIX = "wardlib.app.";

export async function typesCommand({ operands }: Parsed): Promise<number> {
  if (operands.length !== 1) throw new ScriptError("types: name the one DIR to write to");
  const [directory] = operands;
  const definitions = wardDefinitions(await import("../../modules/definitions.ts"));
  await boot({ engine: "lua54", trace: false }, { name: "(types)" });
  return shutDown(
    await runMain(function* () {
      yield* addWardlib(definitions);
      naming(directory, () => Deno.mkdirSync(directory, { recursive: true }));
      for (const [name, text] of definitions) {
        // With dots in place of folders, `require` can never load one of these for the real module.
        const path = `${directory}/${name}.d.lua`;
        naming(path, () => Deno.writeTextFileSync(path, text));
      }
      printLine(`Wrote ${definitions.size} files. Add ${directory} to "workspace.library" in .luarc.json.`);
    }, {}),
  );
}

/** A module without a file of its own only gathers others. */
function wardDefinitions(files: Record<string, string>): Map<string, string> {
  const written = new Map(Object.values(files).map((text) => [/^---@meta (\S+)/m.exec(text)![1], text]));
  const names = Object.keys(library.modules);
  return new Map(names.map((name) => {
    const children = names.filter((other) => other.replace(/\.\w+$/, "") === name && other !== name);
    const fields = children.map((child) => `  ${child.slice(name.length + 1)} = require("${child}"),\n`);
    return [name, written.get(name) ?? `---@meta ${name}\n\nreturn {\n${fields.join("")}}\n`];
  }));
}

/** A wrapper is described from its declaration; the rest of wardlib is annotated Lua already. */
function* addWardlib(definitions: Map<string, string>): Steps<void> {
  for (const name of yield* library.embeddedNames()) {
    const text = isWrapper(name)
      ? yield* wrapperDefinitions(name)
      : `---@meta ${name}\n\n${(yield* library.embedded(name))!.source}`;
    definitions.set(name, text);
  }
}

export function isWrapper(module: string): boolean {
  return module.startsWith(WRAPPER_PREFIX);
}

export function* wrapperDefinitions(module: string): Steps<string> {
  // Nothing in the working directory may stand in for the embedded files.
  packageTable().set("path", "");
  const [describe] = yield* invoke(globals().get("require"), ["wardlib.util.wrapper.definitions"]);
  const [text] = yield* invoke(describe, [module.slice(WRAPPER_PREFIX.length)]);
  return decodeLossy(text as Uint8Array);
}
