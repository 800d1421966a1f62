/** Copies a tree, to a new name or into a directory. It never removes a directory, nor follows a symlink in either. */
import type { Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { createEntry, createSmallFile, type FileCopyOptions, type Source, updateFile } from "./copy_file.ts";
import { finishDirectory } from "./create.ts";
import { readEntries } from "./entries.ts";
import type { Exclusion } from "./exclusion.ts";
import { bitsUnder, giveOwner, isOwnedBy } from "./owner.ts";
import { linkText, realPathOf } from "./paths.ts";
import { giveLink, setAttributes } from "./permissions.ts";
import { discardingUnfinished, withScratchBeside } from "./scratch.ts";
import { CHUNK_BYTES } from "./stream.ts";
import { entryPath } from "./transfer.ts";

export interface TreeCopyOptions extends FileCopyOptions {
  exclude?: Exclusion;
}

/** Returns whether anything changed. A tree under a new name is whole or not there. */
export function* copyTree(source: Source, to: string, options: TreeCopyOptions): Steps<boolean> {
  const old = files.statTarget(to);
  if (old && !old.isDirectory) throw new files.FileFailure(`${to}: Not a directory (os error 20)`);
  refuseIntoItself(source.path, to, () => old ? realPathOf(to) : entryPath(to), options.exclude);
  if (!old) startDirectory(source, to, options);
  const steps = new TreeCopy(source, Deno.statSync(to), options).directory(source, to, old, []);
  return yield* old ? steps : discardingUnfinished(to, steps);
}

/** `realTarget` gives `to` with its symlinks resolved. What is excluded is no part of the tree. */
export function refuseIntoItself(
  from: string,
  to: string,
  realTarget: () => string,
  exclude?: Exclusion,
): void {
  const target = files.unlessRefused(realTarget);
  if (!target) return;
  const root = files.prefixOf(realPathOf(from));
  if (!files.prefixOf(target).startsWith(root)) return;
  const names = files.segments(target.slice(root.length)).filter(Boolean);
  if (!names.some((_, last) => exclude?.(names.slice(0, last + 1), () => true))) throw intoItself(from, to);
}

function intoItself(from: string, to: string): Error {
  return new files.FileFailure(`cannot copy ${from} into itself, at ${to}`);
}

/** Until it is full, it is open to its maker, and to others no more than it will be. */
function startDirectory({ info }: Source, to: string, { owner }: TreeCopyOptions): void {
  Deno.mkdirSync(to, { mode: 0o700 | (owner ? 0 : files.permissionBits(info) & 0o055) });
}

/** Each method gets the `old` entry at `to`, if any, and returns whether it changed anything. */
class TreeCopy {
  constructor(readonly root: Source, readonly copyRoot: Deno.FileInfo, readonly options: TreeCopyOptions) {}

  /** The directory `to` is there. `names` lead to it from the root. */
  *directory(source: Source, to: string, old: Deno.FileInfo | undefined, names: string[]): Steps<boolean> {
    const [fromPrefix, toPrefix] = [files.prefixOf(source.path), files.prefixOf(to)];
    const { exclude, owner } = this.options;
    let isChanged = !old;
    for (const { name, isDirectory } of readEntries(source.path)) {
      yield* checkpoint();
      if (exclude?.([...names, name], () => isDirectory)) continue;
      const path = fromPrefix + name;
      const target = toPrefix + name;
      try {
        const present = old && files.statEntry(target);
        if (!present && !isDirectory && createSmallFile(path, target, this.options)) {
          isChanged = true;
          continue;
        }
        const child = { path, info: Deno.lstatSync(path) };
        const steps = child.info.isDirectory
          ? this.#subdirectory(child, target, present, [...names, name])
          : this.#leaf(child, target, present);
        if (yield* steps) isChanged = true;
      } catch (error) {
        throw files.blaming(`${path} -> ${target}`, error);
      }
    }
    if (old) return setAttributes(to, old, { owner }) || isChanged;
    if (owner) giveOwner(to, owner);
    finishDirectory(to, this.#directoryBits(source.info, to));
    return true;
  }

  #subdirectory(source: Source, to: string, old: Deno.FileInfo | undefined, names: string[]): Steps<boolean> {
    // What the paths do not show: a second mount, or a tree that holds its own name and is merged upwards.
    if (files.isSameFile(source.info, this.copyRoot) || files.isSameFile(this.root.info, old)) {
      throw intoItself(this.root.path, to);
    }
    if (old && !old.isDirectory) {
      throw new files.FileFailure(`cannot replace ${to} with the directory ${source.path}`);
    }
    if (!old) startDirectory(source, to, this.options);
    return this.directory(source, to, old, names);
  }

  *#leaf(source: Source, to: string, old: Deno.FileInfo | undefined): Steps<boolean> {
    const { info } = source;
    const { options } = this;
    if (old?.isDirectory) {
      throw new files.FileFailure(`cannot replace the directory ${to} with ${source.path}`);
    }
    if (old && files.isSameFile(info, old)) return false;
    if (info.isFile && (old ? old.isFile : info.size >= CHUNK_BYTES)) {
      return yield* updateFile(source, to, old, options);
    }
    if (!old) {
      yield* createEntry(source, to, options);
      return true;
    }
    if (areAlike(source, to, old)) {
      const { owner } = options;
      if (!old.isSymlink || !owner || isOwnedBy(old, owner)) {
        return !old.isSymlink && setAttributes(to, old, { owner });
      }
      giveLink(to, owner);
      return true;
    }
    yield* withScratchBeside(to, function* (scratch) {
      yield* createEntry(source, scratch, options);
      Deno.renameSync(scratch, to);
    });
    return true;
  }

  #directoryBits(source: Deno.FileInfo, to: string): number {
    const bits = files.permissionBits(source);
    if (this.options.followsUmask) return bits & ~files.SET_ID_BITS & ~files.umask();
    return bits & files.SET_ID_BITS ? bitsUnder(Deno.statSync(to), source) : bits;
  }
}

/** For symlinks, FIFOs, sockets and devices. */
function areAlike({ path, info }: Source, to: string, old: Deno.FileInfo): boolean {
  if (info.isSymlink || old.isSymlink) return linkText(path) === linkText(to);
  return info.mode! >> 12 === old.mode! >> 12 && info.rdev === old.rdev;
}
