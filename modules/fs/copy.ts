/** `copy`: what it makes of each kind of source and target. */
import { sandbox } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { bitsOfCopy, createEntry, type Source, updateFile, writeCopy } from "./copy_file.ts";
import { copyTree, type TreeCopyOptions } from "./copy_tree.ts";
import { realPathOf } from "./paths.ts";
import { withScratchBeside } from "./scratch.ts";
import { CHUNK_BYTES, openFile, readChunks } from "./stream.ts";
import { displace, refuseDirectoryName, refuseIfInside } from "./transfer.ts";

export interface CopyOptions extends TreeCopyOptions {
  recursive?: boolean;
  force?: boolean;
}

/** Returns whether anything changed. */
export function copy(from: string, to: string, options: CopyOptions): Steps<boolean> {
  // The one path of a change that is only read, so that a refusal must name that flag.
  const source = { path: from, info: Deno.statSync(sandbox.permittedPath(from, { read: true })) };
  if (source.info.isFile) return copyFile(source, to, options);
  if (!source.info.isDirectory) throw new files.FileFailure(`${from}: not a regular file`);
  if (options.recursive) return copyDirectory(source, to, options);
  throw new files.FileFailure(`${from}: Is a directory (os error 21); pass recursive = true`);
}

function* copyFile(source: Source, to: string, options: CopyOptions): Steps<boolean> {
  const { path: from, info } = source;
  refuseDirectoryName(from, to);
  const look = () => ({ entry: files.statEntry(to) });
  const seen = options.force ? look() : files.unlessRefused(look);
  if (!seen) {
    yield* writeCopy(source, to, bitsOfCopy(info, undefined, options), options.owner);
    return true;
  }
  if (!seen.entry && info.size < CHUNK_BYTES) {
    // With nothing to lose and no wait to be cancelled in, a scratch file would only cost time.
    yield* createEntry(source, to, options);
    return true;
  }
  const target = options.force ? seen.entry : files.statTarget(to);
  if (files.isSameFile(info, target) || files.isSameFile(Deno.lstatSync(from), target)) {
    throw new files.FileFailure(`${from} and ${to} are the same file`);
  }
  if (options.force && target && !(target.isFile && (options.ifChanged || !mayWriteBeside(to)))) {
    refuseIfInside(realPathOf(from), to);
    yield* inPlaceOf(to, (scratch) => createEntry(source, scratch, options));
  } else if (target && !target.isFile) {
    yield* pour(from, to, target);
  } else {
    return yield* updateFile(source, to, target, options);
  }
  return true;
}

/** Even with `force` it merges into a directory, as `cp -Rf` does. */
function* copyDirectory(source: Source, to: string, options: CopyOptions): Steps<boolean> {
  const isInTheWay = options.force && files.statEntry(to) &&
    !files.unlessFailing(() => Deno.statSync(to))?.isDirectory;
  if (!isInTheWay) return yield* copyTree(source, to, options);
  yield* inPlaceOf(to, (scratch) => copyTree(source, scratch, options));
  return true;
}

function inPlaceOf(to: string, create: (scratch: string) => Steps<unknown>): Steps<void> {
  return withScratchBeside(to, function* (scratch) {
    yield* create(scratch);
    yield* displace(scratch, to);
  });
}

/** A sandbox may grant a file but not its directory. */
function mayWriteBeside(path: string): boolean {
  const beside = files.join(files.dirname(path), files.scratchName());
  return files.unlessRefused(() => sandbox.permittedPath(beside, { write: true })) !== undefined;
}

/** Copies into a device or a FIFO, whose mode must stay. */
function* pour(from: string, to: string, info: Deno.FileInfo): Steps<void> {
  const target = yield* openFile(to, info, { write: true });
  try {
    yield* readChunks(from, (chunk) => target.write(chunk));
  } finally {
    target.close();
  }
}
