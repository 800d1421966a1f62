/** The entries of a directory. */

export type Entry = Deno.DirEntry;

export function readEntries(directory: string): Entry[] {
  return [...Deno.readDirSync(directory)];
}
