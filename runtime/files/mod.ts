/** Paths, the task's directory, and the failures of the file system. */
export * from "./directory.ts";
export * from "./entry_info.ts";
export * from "./failure.ts";
export * from "./mode.ts";
export * from "./path_text.ts";
export { readSystemFile } from "./system_file.ts";
