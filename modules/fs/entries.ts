/** The entries of a directory, whatever their names are made of. Show a path with `readablePath`. */
import { errorCode } from "../../runtime/errors.ts";
import { canReachRawNames, type RawEntry, readRawDirectory } from "../../runtime/os/raw_names.ts";
import { FileFailure } from "./failure.ts";

export type Entry = RawEntry;

export function readEntries(directory: string): Entry[] {
  if (canReachRawNames()) return readRawDirectory(directory);
  try {
    return [...Deno.readDirSync(directory)];
  } catch (error) {
    // It must not pass for a directory that has just been removed.
    if (errorCode(error) !== "ENOENT" || !directory.includes("\ufffd")) throw error;
    throw new FileFailure(`${directory}: cannot enter a directory whose name is not UTF-8 in a sandbox`);
  }
}
