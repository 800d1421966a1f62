/** The entries of a directory, whatever their names are made of. */
import { errorCode } from "../../runtime/errors.ts";
import { canReachRawNames, lstatRaw, rawNames, reachTarget } from "../../runtime/os/raw_names.ts";
import { FileFailure, unlessFailing } from "./failure.ts";
import { prefixOf } from "./path/text.ts";

export interface Entry {
  /** Raw: see `readablePath`. */
  name: string;
  isDirectory: boolean;
  isSymlink: boolean;
}

const REPLACEMENT = "\ufffd";

export function readEntries(directory: string): Entry[] {
  const entries = entriesByDeno(directory);
  if (!entries.some(({ name }) => name.includes(REPLACEMENT)) || !canReachRawNames()) return entries;
  const sure = entries.filter(({ name }) => !name.includes(REPLACEMENT));
  for (const name of rawNames(directory)) {
    if (name.isWellFormed() && !name.includes(REPLACEMENT)) continue;
    const info = unlessFailing(() => lstatRaw(prefixOf(directory) + name));
    sure.push({ name, isDirectory: info?.isDirectory ?? false, isSymlink: info?.isSymlink ?? false });
  }
  return sure;
}

function entriesByDeno(directory: string): Entry[] {
  try {
    return reachTarget(directory, (path) => [...Deno.readDirSync(path)]);
  } catch (error) {
    // It must not pass for a directory that has just been removed.
    if (errorCode(error) !== "ENOENT" || !directory.includes(REPLACEMENT) || canReachRawNames()) throw error;
    throw new FileFailure(`${directory}: cannot enter a directory whose name is not UTF-8 in a sandbox`);
  }
}
