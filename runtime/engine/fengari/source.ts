import * as files from "./link/files.ts";
import { link } from "./link/linker.ts";
import { EXPORTED, SUPPLIED } from "./link/names.ts";
import { substitutions } from "./link/substitutions.ts";

const { defs, lcode, llimits, lopcodes, luaconf } = files;

/** The body of a function that returns the linked library. */
export function patchedSource(): string {
  return link({
    // The top levels of the others use these.
    files: Object.assign({ luaconf, defs, llimits, lopcodes }, files),
    substitutions,
    constants: constants(),
    supplied: SUPPLIED,
    exported: EXPORTED,
  });
}

/** Type tags, statuses and opcodes. V8 turns a `switch` into a jump table only if its cases are literals. */
function constants(): Map<string, number> {
  const definitions: Record<string, object> = {};
  new Function("module", "require", defs)({ exports: definitions }, () => ({ LUAI_MAXSTACK: 1_000_000 }));
  const named: [string, unknown][] = Object.entries({
    ...definitions,
    ...definitions.constant_types,
    ...definitions.thread_status,
  });
  const operators = (lopcodes + lcode).matchAll(/^ +(OPR?_\w+): +(\d+)/gm);
  return new Map([
    ...named.filter((entry): entry is [string, number] => typeof entry[1] === "number"),
    ...operators.map(([, name, value]) => [name, Number(value)] as const),
  ]);
}

if (import.meta.main) {
  Deno.mkdirSync("dist", { recursive: true });
  Deno.writeTextFileSync("dist/fengari.js", `export default (function () {\n${patchedSource()}\n})();\n`);
  console.log("wrote dist/fengari.js");
}
