/** Where `copy` and `move` put each source. All of it is settled, and checked, before the first is touched. */
import { sandbox } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { type Exclusion, moveKeepingAttributes, realPathOf, refuseTilde } from "../fs/api.ts";

/** A source and its new name, both as the script would write them. */
type Pair = [from: string, to: string];

/** The moves of this run, by `keyOf`. */
const made = new Set<string>();

export function placeCopies(sources: string[], to: string, isArray: boolean, exclude?: Exclusion): Pair[] {
  const into = isArray || namesPlace(to);
  if (into) demandDirectory(to);
  // A source is only read, so a refusal must name that flag.
  const isDirectory = (from: string) =>
    look(from, (at) => Deno.statSync(sandbox.permittedPath(at, { read: true }))).isDirectory;
  const isExcluded = (from: string) => isArray && exclude?.([files.basename(from)], () => isDirectory(from));
  const pairs = sources.filter((from) => !isExcluded(from)).map((from): Pair => {
    const isFile = !isDirectory(from);
    return [from, into || (isFile && leadsToDirectory(to)) ? inside(to, from) : to];
  });
  // Trees of one name merge.
  return checked(pairs, (from) => !isDirectory(from));
}

export function placeMoves(sources: string[], to: string, isArray: boolean): Pair[] {
  const into = isArray || namesPlace(to);
  if (into) demandDirectory(to);
  const pairs = sources.map((from): Pair => {
    const source = look(from, files.statEntry);
    // A symlink takes the place of another, wherever that leads.
    const meetsDirectory = !source?.isDirectory && leadsToDirectory(to) &&
      !(source?.isSymlink && look(to, Deno.lstatSync).isSymlink);
    const target = into || meetsDirectory ? inside(to, from) : to;
    if (source) {
      refuseTwin(from, target);
      return [from, target];
    }
    // Only a move that this run made is known to be done. Otherwise the name may be mistyped, or the build have failed.
    const moved = (into ? [target] : [target, to]).find((path) =>
      made.has(keyOf(files.resolvePath(from), files.resolvePath(path))) && look(path, files.statEntry)
    );
    if (moved === undefined) throw new files.FileFailure(`${from}: No such file or directory (os error 2)`);
    return [from, moved];
  });
  return checked(pairs, () => true);
}

export function* moveOnce(from: string, to: string): Steps<boolean> {
  const source = files.statEntry(from);
  if (!source || files.isSameFile(source, files.statEntry(to))) return false;
  yield* moveKeepingAttributes(from, to);
  made.add(keyOf(from, to));
  return true;
}

/** The OS would leave a hard link where it is, and a symlink would take the place of its own file. */
function refuseTwin(from: string, to: string): void {
  const target = look(to, (at) => files.ifPossible(() => Deno.lstatSync(at)));
  if (!target || target.isDirectory) return;
  const isTwin = [Deno.lstatSync, Deno.statSync].some((stat) =>
    files.isSameFile(target, look(from, (at) => files.ifPossible(() => stat(at))))
  );
  const placeOf = (path: string) =>
    files.join(look(files.dirname(path) || ".", realPathOf), files.basename(path));
  if (isTwin && placeOf(from) !== placeOf(to)) {
    throw new files.FileFailure(`${from} and ${to} are the same file`);
  }
}

function keyOf(from: string, to: string): string {
  return `${from}\0${to}`;
}

/** Whether it ends in `/`, `/.` or `/..`. */
function namesPlace(to: string): boolean {
  return files.namesDirectory(to) && to !== "." && to !== "..";
}

/** As with `cp`, `tree/.` has no name of its own, and stands for what the tree holds. */
function inside(directory: string, from: string): string {
  const hasName = !files.namesDirectory(files.withoutTrailingSeparators(from));
  return hasName ? files.join(directory, files.basename(from)) : directory;
}

/** Leaves out repeats, and raises if a source for which `replaces` holds has the same new name as another. */
function checked(pairs: Pair[], replaces: (from: string) => boolean): Pair[] {
  const sourceOf = new Map<string, string>();
  return pairs.filter(([from, to]) => {
    refuseTilde(to);
    const other = sourceOf.get(to);
    sourceOf.set(to, from);
    if (other === undefined || other === from) return other === undefined;
    if (!replaces(from) && !replaces(other)) return true;
    throw new files.FileFailure(`${other} and ${from} would both become ${to}`);
  });
}

function demandDirectory(to: string): void {
  // A sandbox may grant the new entry alone.
  if (files.unlessRefused(() => look(to, Deno.statSync))?.isDirectory === false) {
    throw new files.FileFailure(`${to}: Not a directory (os error 20)`);
  }
}

function leadsToDirectory(path: string): boolean {
  return look(path, (at) => files.ifPossible(() => Deno.statSync(at)))?.isDirectory ?? false;
}

/** As a change does, it may look at what the sandbox lets it write. */
export function look<T>(path: string, stat: (resolved: string) => T): T {
  let result!: T;
  try {
    Array.from(sandbox.changing(() => void (result = stat(files.resolvePath(path)))) ?? []);
    return result;
  } catch (error) {
    throw files.blaming(path, error);
  }
}
