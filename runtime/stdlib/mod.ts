/** How `require` finds and compiles Lua, and how `print` shows values. */
export { printedLine } from "./base.ts";
export { packageTable } from "./package.ts";
export { LOCAL_TEMPLATES } from "./search_path.ts";
export { compileFile } from "./source.ts";
