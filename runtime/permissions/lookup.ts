/** Finds the file that a program's name stands for. */
import { isProgramFile } from "../files/entry_info.ts";
import { quietly } from "../base/errors.ts";
import { isAbsolute } from "../files/path_text.ts";
import { follow } from "./paths.ts";

const IS_WINDOWS = Deno.build.os === "windows";
const EXTENSIONS = IS_WINDOWS ? ["", ".com", ".exe", ".bat", ".cmd"] : [""];
const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

/** Taken before the guard, which imports this file, wraps them. */
const { statSync } = Deno;
const query = Deno.permissions.querySync.bind(Deno.permissions);

export function isBareName(program: string): boolean {
  return !(IS_WINDOWS ? /[\\/]/ : /\//).test(program);
}

/**
 * The absolute path of the program's own entry, which may be a symlink: one file can be many programs, as
 * busybox is. Undefined for a name that is not on `searchPath`.
 */
export function findProgram(
  program: string,
  searchPath?: string,
  cwd?: string,
): string | undefined {
  const entry = (path: string) => follow(cwd && !isAbsolute(path) ? `${cwd}/${path}` : path, false).path;
  if (!isBareName(program)) return entry(program);
  for (const directory of (searchPath ?? DEFAULT_PATH).split(IS_WINDOWS ? ";" : ":")) {
    const found = EXTENSIONS.map((ending) => entry(`${directory || "."}/${program}${ending}`)).find(
      isProgram,
    );
    if (found) return found;
  }
}

function isProgram(path: string): boolean {
  // Where Deno's own flags hide the directory, they can still tell that they grant this very file.
  if (query({ name: "read", path }).state !== "granted") {
    return query({ name: "run", command: path }).state === "granted";
  }
  return isProgramFile(quietly(() => statSync(path)));
}
