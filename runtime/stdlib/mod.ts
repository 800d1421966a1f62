/** How `require` finds and compiles Lua, and how `print` shows values. */
export { printedLine } from "./base.ts";
export { packageTable, requireOwn, searchBesideScript } from "./package.ts";
export { isLocalTemplate, scriptDirectory } from "./search_path.ts";
export { compileFile } from "./source.ts";
