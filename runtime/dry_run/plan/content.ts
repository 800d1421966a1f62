/** What a plan may say of the bytes of files, and the difference between two texts. */
import { structuredPatch } from "diff";
import { quietly } from "../../base/errors.ts";
import type { Entry } from "../overlay/entry.ts";
import type { Tree } from "../overlay/tree.ts";

/** Larger files count as binary. */
export const MAX_TEXT_MIB = 32;
/** Finding the shortest diff takes the square of this. Beyond it, all lines go and all come. */
const MAX_EDITS = 4000;
const CHUNK_BYTES = 1 << 20;

export function isPrivate(entry: Entry | undefined): boolean {
  return entry !== undefined && (entry.mode & 0o004) === 0;
}

/** Undefined if it is too large or cannot be read. A missing file is empty. */
export function bytesOf(tree: Tree, entry: Entry | undefined): Uint8Array | undefined {
  if (entry && tree.describe(entry).size > MAX_TEXT_MIB * 2 ** 20) return undefined;
  return quietly(() => {
    using file = entry?.content === undefined ? undefined : tree.disk.open(entry.content);
    return file ? filled(file, new Uint8Array(file.statSync().size)) : new Uint8Array();
  });
}

export function hasSameContent(tree: Tree, a: Entry, b: Entry): boolean {
  if (b.lacksOutput) return false;
  if (a.content === b.content) return true;
  const sizes = [a, b].map((entry) => tree.describe(entry).size);
  if (sizes[0] !== sizes[1] || a.content === undefined || b.content === undefined) {
    return sizes[0] + sizes[1] === 0;
  }
  return quietly(() => {
    using first = tree.disk.open(a.content!);
    using second = tree.disk.open(b.content!);
    const buffers = [first, second].map(() => new Uint8Array(Math.min(sizes[0] + 1, CHUNK_BYTES)));
    while (true) {
      const [left, right] = [filled(first, buffers[0]), filled(second, buffers[1])];
      if (left.length !== right.length || left.some((byte, i) => byte !== right[i])) return false;
      if (left.length === 0) return true;
    }
  }) ?? false;
}

/** The lines of a unified diff, from its first `@@`. */
export function diffLines(before: string, after: string): string[] {
  const patch = (from: string, to: string, maxEditLength = Infinity) =>
    structuredPatch("", "", from, to, "", "", { context: 3, maxEditLength })?.hunks;
  const whole = () => {
    const [[gone], [come]] = [patch(before, "")!, patch("", after)!];
    const [oldLines, newLines] = [gone?.oldLines ?? 0, come?.newLines ?? 0];
    return [{
      oldStart: 1,
      oldLines,
      newStart: 1,
      newLines,
      lines: [...gone?.lines ?? [], ...come?.lines ?? []],
    }];
  };
  const range = (start: number, count: number) =>
    count === 1 ? start : `${count === 0 ? start - 1 : start},${count}`;
  return (patch(before, after, MAX_EDITS) ?? whole()).flatMap((
    { oldStart, oldLines, newStart, newLines, lines },
  ) => [`@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`].concat(lines));
}

function filled(file: Deno.FsFile, buffer: Uint8Array): Uint8Array {
  let size = 0;
  for (let count; size < buffer.length && (count = file.readSync(buffer.subarray(size)));) size += count;
  return buffer.subarray(0, size);
}
