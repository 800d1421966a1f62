import type { Steps } from "../../runtime/binding/mod.ts";
import {
  blaming,
  endsWithSeparator,
  prefixOf,
  resolvePath,
  rootOf,
  unlessFailing,
} from "../../runtime/files/mod.ts";
import { lstatRaw, reachTarget, readablePath } from "../../runtime/os/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { type Entry, readEntries } from "./entries.ts";
import { type Component, parseComponents } from "./glob_pattern.ts";

/** A path that has matched the pattern up to each of the components numbered in `positions`. */
interface Candidate {
  path: string;
  positions: number[];
  /** Known if the path came from a listing. */
  entry?: Entry;
}

const NOT_THERE = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

/** Depth first and in the order of names. Every directory is read once, however many `**` could lead to it. */
export function* glob(pattern: string): Steps<string[]> {
  const components = parseComponents(pattern);
  while (components.length > 1 && !rootOf(pattern) && isDot(components[0])) components.shift();
  const wantsDirectories = endsWithSeparator(pattern);
  const found: string[] = [];
  const pending: Candidate[] = pattern === "" ? [] : [{ path: rootOf(pattern), positions: [0] }];
  for (let candidate; (candidate = pending.pop());) {
    yield* checkpoint();
    try {
      const isMatch = candidate.positions.includes(components.length) && isThere(candidate, wantsDirectories);
      if (isMatch) found.push(readablePath(candidate.path));
      for (const child of children(candidate, components).reverse()) pending.push(child);
    } catch (error) {
      throw blaming(readablePath(candidate.path) || ".", error);
    }
  }
  return found;
}

function children({ path, positions, entry }: Candidate, components: Component[]): Candidate[] {
  if (entry && !entry.isDirectory && !entry.isSymlink) return [];
  const byName = new Map<string, Candidate>();
  const advance = (name: string, position: number, entry?: Entry) => {
    const child = byName.get(name) ?? { path: prefixOf(path) + name, positions: [] };
    if (!child.positions.includes(position)) child.positions.push(position);
    child.entry ??= entry;
    byName.set(name, child);
  };
  let entries: Entry[] | undefined;
  const listing = () =>
    entries ??= unlessFailing(() => readEntries(resolvePath(path || ".")), NOT_THERE) ?? [];

  const follow = (position: number) => {
    const component = components[position];
    if (component?.kind === "name") {
      advance(component.name, position + 1);
    } else if (component?.kind === "wildcard") {
      for (const entry of listing()) {
        if (component.matches(readablePath(entry.name))) advance(entry.name, position + 1, entry);
      }
    } else if (component) {
      for (const entry of listing().filter(({ isDirectory }) => isDirectory)) {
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
  const info = unlessFailing(
    () =>
      wantsDirectory
        ? reachTarget(resolvePath(path), (target) => Deno.statSync(target))
        : lstatRaw(resolvePath(path)),
    NOT_THERE,
  );
  return info !== undefined && (info.isDirectory || !wantsDirectory);
}

function isDot(component: Component): boolean {
  return component.kind === "name" && component.name === ".";
}

/** The order of the UTF-8 bytes, which JavaScript's own departs from beyond U+FFFF. */
function compareCodePoints(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
