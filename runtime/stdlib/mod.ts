/** How `require` finds and compiles Lua, and how `print` shows values. */
export { printedLine } from "./base.ts";
export { packageTable, requireOwn, searchBesideScript } from "./package.ts";
export { isLocalTemplate, scriptDirectory } from "./search_path.ts";
export { compileFile } from "./source.ts";
export * from "./io_and_os.ts";
export { parseNumeral } from "../engine/convert.ts";
export * from "../engine/quick_function.ts";
