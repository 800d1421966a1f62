/** Compares the overlay with the disk. What was made and removed again, or written as it was, leaves no trace. */
import { quietly } from "../../base/errors.ts";
import { prefixOf } from "../../files/path_text.ts";
import { Entry } from "../overlay/entry.ts";
import type { Tree } from "../overlay/tree.ts";

/** What is at `path` before and after the run. Either may be missing; they are never of different types. */
export interface Difference {
  path: string;
  before?: Entry;
  after?: Entry;
  /** `before` was at this other path. */
  movedFrom?: string;
}

export class Comparison {
  /** Entries of the disk that are now somewhere else, by where they were. */
  readonly #moved = new Set<string>();

  /** Without `knowsMoves`, a move is a removal and a creation, and a tree that goes is each of its entries. */
  constructor(readonly tree: Tree, readonly knowsMoves: boolean) {
    if (knowsMoves) this.#findMoves(tree.root);
  }

  /** Candidates in the order of their paths; some turn out to be the same on both sides. */
  differences(): Generator<Difference> {
    return this.#compare("/", this.#original("/"), this.tree.root);
  }

  /** How many entries are in a directory of the disk, at any depth, apart from those that have moved out. */
  count(directory: string): number {
    return this.#realEntries(directory).reduce((sum, { name, isDirectory }) => {
      const path = prefixOf(directory) + name;
      return this.#moved.has(path) ? sum : sum + 1 + (isDirectory ? this.count(path) : 0);
    }, 0);
  }

  /** A directory that git has filled in the private space. It is new wherever it ends up. */
  isCloned({ info, origin }: Entry): boolean {
    return info.isDirectory && origin !== undefined && this.#isPrivate(origin);
  }

  #isPrivate(origin: string): boolean {
    return origin.startsWith(`${this.tree.disk.space}/`);
  }

  #findMoves(directory: Entry): void {
    for (const [name, entry] of directory.children) {
      const { origin } = entry ?? {};
      const isElsewhere = origin !== undefined && origin !== prefixOf(directory.origin ?? "") + name;
      if (isElsewhere && !this.#isPrivate(origin) && quietly(() => this.tree.find(origin)) !== entry) {
        this.#moved.add(origin);
      }
      if (entry) this.#findMoves(entry);
    }
  }

  *#compare(path: string, before: Entry | undefined, after: Entry | undefined): Generator<Difference> {
    const isMoved = after?.origin !== undefined && after.origin !== before?.origin &&
      this.#moved.has(after.origin);
    if (before && before.origin !== after?.origin && this.#moved.has(before.origin!)) before = undefined;
    if (before && (!after || isMoved || typeOf(before) !== typeOf(after))) {
      if (!this.knowsMoves) yield* this.#compareInside(path, before, undefined);
      yield { path, before };
      before = undefined;
    }
    if (!after) return;
    if (isMoved) before = this.#original(after.origin!);
    yield { path, before, after, movedFrom: isMoved ? after.origin : undefined };
    if (!(this.knowsMoves && this.isCloned(after))) yield* this.#compareInside(path, before, after);
  }

  *#compareInside(path: string, before: Entry | undefined, after: Entry | undefined): Generator<Difference> {
    if (!(after ?? before)!.info.isDirectory) return;
    const untouched = before?.origin === after?.origin ? [] : [before?.origin, after?.origin];
    const real = untouched.flatMap((directory) => directory ? this.#realEntries(directory) : []);
    for (
      const name of [...new Set([...after?.children.keys() ?? [], ...real.map(({ name }) => name)])].sort()
    ) {
      const old = before && this.#original(prefixOf(before.origin!) + name);
      yield* this.#compare(prefixOf(path) + name, old, after && quietly(() => this.tree.child(after, name)));
    }
  }

  #original(path: string): Entry | undefined {
    return quietly(() => new Entry(this.tree.disk.info(path), path));
  }

  #realEntries(directory: string): Deno.DirEntry[] {
    return quietly(() => this.tree.disk.entries(directory)) ?? [];
  }
}

export function typeOf({ info }: Entry): "file" | "directory" | "link" | "special file" {
  return info.isFile ? "file" : info.isDirectory ? "directory" : info.isSymlink ? "link" : "special file";
}
