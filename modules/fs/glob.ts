import { type Steps, warnOnce } from "../../runtime/binding/mod.ts";
import { hasCode } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { type Entry, readEntries } from "./entries.ts";
import type { Exclusion } from "./exclusion.ts";
import { expandBraces } from "./glob_braces.ts";
import { type Component, parseComponents } from "./glob_pattern.ts";

export interface GlobOptions {
  /** Where the pattern starts, and so each result. It is no pattern itself. */
  cwd?: string;
  exclude?: Exclusion;
  /** Whether wildcards match a leading dot. */
  hidden: boolean;
  braces: boolean;
  /** A directory that may not be read gives a warning rather than an error. */
  skipsUnreadable: boolean;
}

/** A path that has matched the pattern up to each of the components numbered in `positions`. */
interface Candidate {
  path: string;
  positions: number[];
  /** Known if the path came from a listing. */
  entry?: Entry;
}

const NOT_THERE = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

/** The matches of each alternative in turn, and each only once. */
export function* glob(pattern: string, options: GlobOptions): Steps<string[]> {
  const found = new Set<string>();
  // The directories that the pattern spells out are wanted, whatever their names.
  const spelled = files.segments(/^[^*?[{]*/.exec(pattern)![0]).slice(0, -1).filter(isName).length;
  for (const alternative of options.braces ? expandBraces(pattern) : [pattern]) {
    if (options.cwd !== undefined && files.rootOf(alternative)) {
      throw new files.FileFailure(`${alternative}: with the option 'cwd', the pattern must be relative`);
    }
    yield* search(alternative, spelled, options, found);
  }
  return [...found];
}

/** Depth first and in the order of names. Every directory is read once, however many `**` could lead to it. */
function* search(pattern: string, spelled: number, options: GlobOptions, found: Set<string>): Steps<void> {
  const { cwd, exclude, hidden, skipsUnreadable } = options;
  const components = parseComponents(pattern);
  while (components.length > 1 && !files.rootOf(pattern) && isDot(components[0])) components.shift();
  const wantsDirectories = files.endsWithSeparator(pattern);
  const start = files.prefixOf(cwd ?? files.rootOf(pattern));
  const isExcluded = ({ path, entry }: Candidate) => {
    const names = files.segments(path.slice(start.length)).filter(isName);
    const isDirectory = () => isThere({ path, entry, positions: [] }, true);
    return names.length > spelled && exclude!(names, isDirectory);
  };
  const pending: Candidate[] = pattern === "" ? [] : [{ path: start, positions: [0] }];
  for (let candidate; (candidate = pending.pop());) {
    yield* checkpoint();
    try {
      if (exclude && isExcluded(candidate)) continue;
      const isMatch = candidate.positions.includes(components.length) && isThere(candidate, wantsDirectories);
      if (isMatch) found.add(candidate.path);
      for (const child of children(candidate, components, hidden).reverse()) pending.push(child);
    } catch (error) {
      const subject = candidate.path || ".";
      if (!skipsUnreadable || !hasCode(error, ["EACCES", "EPERM"])) throw files.blaming(subject, error);
      warnOnce(`glob skips ${files.describeFailure(subject, error)}`);
    }
  }
}

function children(
  { path, positions, entry }: Candidate,
  components: Component[],
  hidden: boolean,
): Candidate[] {
  if (entry && !entry.isDirectory && !entry.isSymlink) return [];
  const byName = new Map<string, Candidate>();
  const advance = (name: string, position: number, entry?: Entry) => {
    const child = byName.get(name) ?? { path: files.prefixOf(path) + name, positions: [] };
    if (!child.positions.includes(position)) child.positions.push(position);
    child.entry ??= entry;
    byName.set(name, child);
  };
  let entries: Entry[] | undefined;
  const listing = () =>
    entries ??= files.unlessFailing(() => readEntries(files.resolvePath(path || ".")), NOT_THERE) ?? [];
  const isShown = ({ name }: Entry) => hidden || !name.startsWith(".");

  const follow = (position: number) => {
    const component = components[position];
    if (component?.kind === "name") {
      advance(component.name, position + 1);
    } else if (component?.kind === "wildcard") {
      for (const entry of listing()) {
        if ((component.startsWithDot || isShown(entry)) && component.matches(entry.name)) {
          advance(entry.name, position + 1, entry);
        }
      }
    } else if (component) {
      for (const entry of listing().filter((entry) => entry.isDirectory && isShown(entry))) {
        advance(entry.name, position, entry);
        if (position === components.length - 1) advance(entry.name, position + 1);
      }
      follow(position + 1);
    }
  };
  positions.forEach(follow);
  return [...byName.keys()].sort(compareCodePoints).map((name) => byName.get(name)!);
}

function isThere({ path, entry }: Candidate, wantsDirectory: boolean): boolean {
  if (entry && !(wantsDirectory && entry.isSymlink)) return entry.isDirectory || !wantsDirectory;
  const look = wantsDirectory ? Deno.statSync : Deno.lstatSync;
  const info = files.unlessFailing(() => look(files.resolvePath(path)), NOT_THERE);
  return info !== undefined && (info.isDirectory || !wantsDirectory);
}

function isName(segment: string): boolean {
  return segment !== "" && segment !== ".";
}

function isDot(component: Component): boolean {
  return component.kind === "name" && component.name === ".";
}

/** The order of the UTF-8 bytes, which JavaScript's own departs from beyond U+FFFF. */
export function compareCodePoints(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
