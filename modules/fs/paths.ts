/** Paths as they come from a script and go back to it. Unlike other text, they need not be UTF-8. */
import { decodeExact } from "../../runtime/base/mod.ts";
import type { Argument } from "../../runtime/binding/mod.ts";
import {
  FileFailure,
  ifPossible,
  join,
  normalize,
  prefixOf,
  segments,
  statEntry,
  unlessFailing,
  workingDirectory,
} from "../../runtime/files/mod.ts";
import defer * as os from "../../runtime/os/mod.ts";

/** As `Argument.path`, for a path that goes only to Deno's functions for files. */
export function readPath(argument: Argument): string {
  if (argument.type !== "string") return argument.path();
  return decodeExact(argument.bytes()) ?? os.decodePath(argument.bytes());
}

/** The value to give to Lua. */
export function pathValue(path: string): string | Uint8Array {
  return path.isWellFormed() ? path : os.pathBytes(path);
}

/** The text of a symlink, or undefined for anything else. */
export function linkText(path: string): string | undefined {
  return unlessFailing(() => os.exactText("readLink", path), ["ENOENT", "EINVAL"]);
}

export function realPathOf(path: string): string {
  return os.exactText("realPath", path);
}

/** Raises if creating `path` would make an entry named `~` in the working directory. */
export function refuseTilde(path: string): void {
  if (!segments(path).includes("~")) return;
  const here = workingDirectory();
  const tilde = join(here, "~");
  if (!prefixOf(normalize(join(here, path))).startsWith(prefixOf(tilde))) return;
  if (ifPossible(() => statEntry(tilde))) return;
  throw new FileFailure('"~" is not expanded in a path; for the home directory, use sh.home');
}

/** The items of an array that has no hole and no other key, as none of them may be passed over. */
export function strictItems(array: Argument, what: string): Argument[] {
  const items = array.type === "table" ? array.items() : array.expected(what);
  if (array.table().entries().length === items.length) return items;
  return array.fail(`expected ${what}, got a table with other keys or with a nil in it`);
}
