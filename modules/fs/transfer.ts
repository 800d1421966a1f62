/** `rename`, `link` and `symlink`. What is at `to` goes only once its successor is whole. */
import type { Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { realPathOf } from "./paths.ts";
import { removeTree } from "./remove.ts";
import { scratchBeside, withScratchBeside } from "./scratch.ts";

export function* rename(from: string, to: string, force: boolean): Steps<void> {
  const source = Deno.lstatSync(from);
  if (!source.isDirectory) refuseDirectoryName(from, to);
  const target = force ? files.statEntry(to) : files.unlessRefused(() => files.statEntry(to));
  // A symlink that replaced its own target would be all that is left of it.
  const content = source.isSymlink && target && files.ifPossible(() => Deno.statSync(from));
  if (files.isSameFile(source, target) || (content && files.isSameFile(content, target))) return;
  if (!force || !target) return Deno.renameSync(from, to);
  refuseIfInside(entryPath(from), to);
  yield* displace(from, to);
}

export function* link(from: string, to: string, force: boolean): Steps<void> {
  refuseDirectoryName(from, to);
  const target = force ? files.statEntry(to) : undefined;
  if (!target) return Deno.linkSync(from, to);
  if (files.isSameFile(Deno.lstatSync(from), target)) return;
  refuseIfTargetInside(from, to, target);
  yield* withScratchBeside(to, function* (scratch) {
    Deno.linkSync(from, scratch);
    yield* displace(scratch, to);
  });
}

export function* symlink(text: string, to: string, force: boolean): Steps<void> {
  refuseDirectoryName(text, to);
  const destination = files.join(files.dirname(to), text);
  const create = (path: string) => {
    // Windows must be told what kind of thing a link leads to.
    const isDirectory = !files.IS_UNIX && files.unlessFailing(() => Deno.statSync(destination))?.isDirectory;
    Deno.symlinkSync(text, path, { type: isDirectory ? "dir" : "file" });
  };
  const target = force ? files.statEntry(to) : undefined;
  if (!target) return create(to);
  refuseIfTargetInside(destination, to, target);
  yield* withScratchBeside(to, function* (scratch) {
    create(scratch);
    yield* displace(scratch, to);
  });
}

/** For a `from` that is no directory, and so must not take the place of one that `to` names as such. */
export function refuseDirectoryName(from: string, to: string): void {
  if (!files.namesDirectory(to)) return;
  const isThere = files.ifPossible(() => Deno.statSync(to))?.isDirectory;
  const problem = isThere ? "Is a directory (os error 21)" : "Not a directory (os error 20)";
  const inside = files.join(to.replace(/(?<=\/)\.$/, ""), files.basename(from));
  throw new files.FileFailure(`${to}: ${problem}; give the new name in full, as in ${inside}`);
}

/** Renames `from` to `to`, whatever is there. */
export function* displace(from: string, to: string): Steps<void> {
  to = files.withoutTrailingSeparators(to);
  const inTheWay = ["EISDIR", "ENOTDIR", "ENOTEMPTY", "EEXIST", ...files.IS_UNIX ? [] : ["EPERM", "EACCES"]];
  if (files.unlessFailing(() => (Deno.renameSync(from, to), true), inTheWay)) return;
  const aside = scratchBeside(to);
  Deno.renameSync(to, aside);
  try {
    Deno.renameSync(from, to);
  } catch (error) {
    Deno.renameSync(aside, to);
    throw error;
  }
  try {
    yield* removeTree(aside);
  } catch (error) {
    throw files.blaming(`replaced ${to}, but cannot remove its old content, now at ${aside}`, error);
  }
}

/** The absolute path of the entry itself: only the symlinks above it are resolved. */
export function entryPath(path: string): string {
  const name = files.basename(path);
  return name === "" ? realPathOf(path) : files.join(realPathOf(files.dirname(path) || "."), name);
}

export function refuseIfInside(realPath: string, to: string): void {
  if (!Deno.lstatSync(files.withoutTrailingSeparators(to)).isDirectory) return;
  if (files.prefixOf(realPath).startsWith(files.prefixOf(realPathOf(to)))) {
    throw new files.FileFailure(`cannot replace ${to}: ${realPath} is inside it`);
  }
}

/** A link must not take the place of the very thing it leads to. */
function refuseIfTargetInside(destination: string, to: string, target: Deno.FileInfo): void {
  if (target.isSymlink) return;
  const realPath = files.unlessFailing(() => realPathOf(destination));
  if (realPath === undefined) return;
  if (realPath === realPathOf(to)) {
    throw new files.FileFailure(`${destination} and ${to} are the same file`);
  }
  refuseIfInside(realPath, to);
}
