/** Files with holes: stretches of zeros that take no space. */
import { writeFully } from "../../runtime/base/mod.ts";

const BLOCK_BYTES = 4096;
/** The unit of `blocks`. */
const SECTOR_BYTES = 512;

/** It may also be true of a compressed file, or of one in /sys. */
export function hasHoles({ blocks, size }: Deno.FileInfo): boolean {
  return blocks !== null && blocks * SECTOR_BYTES < size;
}

/** Writes at `offset`, beyond the file's end, all but the blocks of zeros. The caller sets the final size. */
export function writeAroundHoles(file: Deno.FsFile, bytes: Uint8Array, offset: number): void {
  const isHole = (start: number) => {
    const end = Math.min(start + BLOCK_BYTES, bytes.length);
    while (start < end && bytes[start] === 0) start++;
    return start >= end;
  };
  for (let start = 0, end = 0; start < bytes.length; start = end += BLOCK_BYTES) {
    while (!isHole(end)) end += BLOCK_BYTES;
    if (end === start) continue;
    file.seekSync(offset + start, Deno.SeekMode.Start);
    writeFully(file, bytes.subarray(start, end));
  }
}
