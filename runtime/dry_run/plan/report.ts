/** The net changes to files, for a person to read. */
import { decodeLossy } from "../../base/bytes.ts";
import { quietly } from "../../base/errors.ts";
import { readSavedText } from "../../base/text_encoding.ts";
import { prefixOf } from "../../files/path_text.ts";
import type { Entry } from "../overlay/entry.ts";
import type { Tree } from "../overlay/tree.ts";
import { bytesOf, diffLines, hasSameContent, isPrivate, MAX_TEXT_MIB } from "./content.ts";
import { Comparison, type Difference, typeOf } from "./net_changes.ts";
import { type Colour, counted, headline, paint, say } from "./style.ts";

const VERBS = {
  create: ["green", "created"],
  change: ["yellow", "changed"],
  move: ["cyan", "moved"],
  remove: ["red", "removed"],
} as const;
type Verb = keyof typeof VERBS;

const DIFF_COLOURS: Record<string, Colour> = { "+": "green", "-": "red", "@": "cyan", "\\": "faint" };
/** How much of a diff is shown: less where the lines are only those of a file that is on the disk already. */
const [MAX_LINES, MAX_KNOWN_LINES] = [1000, 20];

/** Prints each change, and returns the totals, such as `2 created`. */
export function reportChanges(tree: Tree): string[] {
  const report = new Report(tree);
  const verbs = report.comparison.differences().map((difference) => report.print(difference)).toArray();
  return Object.entries(VERBS).flatMap(([verb, [, past]]) => {
    const { length } = verbs.filter((it) => it === verb);
    return length > 0 ? `${length} ${past}` : [];
  });
}

class Report {
  readonly comparison: Comparison;
  readonly #here = quietly(() => prefixOf(Deno.cwd()));

  constructor(readonly tree: Tree) {
    this.comparison = new Comparison(tree, true);
  }

  /** Prints nothing, and gives no verb, where both sides are the same. */
  print({ path, before, after, movedFrom }: Difference): Verb | undefined {
    const entry = (after ?? before)!;
    const verb = !after ? "remove" : !before ? "create" : movedFrom ? "move" : "change";
    const isRewritten = entry.info.isFile && !(before && after && hasSameContent(this.tree, before, after));
    const [contentNotes, diff] = isRewritten ? this.#content(before, after) : [[], []];
    const isWholeTree = this.comparison.isCloned(entry) ||
      (entry.info.isDirectory && (verb === "remove" || verb === "move"));
    const notes = [
      ...isWholeTree ? [counted(this.comparison.count(entry.origin!), "entry", "entries")] : [],
      ...contentNotes,
      ...isRewritten && before && after && after.info.nlink! > 1
        ? [`one of ${after.info.nlink} hard links`]
        : [],
      ...after ? this.#attributes(before, after) : [],
    ];
    if (verb === "change" && !isRewritten && notes.length === 0) {
      if (!after!.hasSetTimes || after!.info.mtime?.getTime() === before!.info.mtime?.getTime()) {
        return undefined;
      }
      notes.push("times only");
    }
    const ending = entry.info.isDirectory
      ? "/"
      : entry.info.isSymlink
      ? ` -> ${this.tree.linkText(entry)}`
      : "";
    const subject = (movedFrom ? `${this.#shown(movedFrom)}${entry.info.isDirectory ? "/" : ""} to ` : "") +
      this.#shown(path) + ending;
    say(headline(VERBS[verb][0], verb, subject, notes), ...diff);
    return verb;
  }

  #shown(path: string): string {
    return this.#here && this.#here !== "/" && path.startsWith(this.#here)
      ? path.slice(this.#here.length)
      : path;
  }

  /** Of something new, only what differs from the usual. */
  #attributes(before: Entry | undefined, after: Entry): string[] {
    const { umask, uid, gid } = this.tree.user;
    const usualMode = typeOf(after) === "link"
      ? after.mode
      : (after.info.isDirectory ? 0o777 : 0o666) & ~umask;
    const facts = (entry: Entry | undefined) => ({
      mode: (entry?.mode ?? usualMode).toString(8),
      owner: `${entry?.info.uid ?? uid}:${entry?.info.gid ?? gid}`,
    });
    const [old, wanted] = [facts(before), facts(after)];
    const oldText = before?.info.isSymlink && this.tree.linkText(before);
    return [
      ...oldText && oldText !== this.tree.linkText(after) ? [`was ${oldText}`] : [],
      ...(["mode", "owner"] as const).filter((name) => old[name] !== wanted[name])
        .map((name) => `${name} ${before ? `${old[name]} -> ` : ""}${wanted[name]}`),
    ];
  }

  #content(before: Entry | undefined, after: Entry | undefined): [notes: string[], diff: string[]] {
    if (after?.lacksOutput) return [["the output of a skipped command"], []];
    if (isPrivate(before) || isPrivate(after)) return [["private, so not shown"], []];
    const [old, wanted] = [before, after].map((entry) => textOf(bytesOf(this.tree, entry)));
    if (old === undefined || wanted === undefined) {
      const sizes = [before, after].flatMap((entry) => entry ? sizeOf(this.tree.describe(entry).size) : []);
      const isLarge = [before, after].some((entry) => entry && entry.info.size > MAX_TEXT_MIB * 2 ** 20);
      return [[`${isLarge ? "large" : "binary"}, ${sizes.join(" -> ")}`], []];
    }
    if (old === wanted) return [[before && after ? "encoding" : "empty"], []];
    const isKnown = !after || (!before && !after.content!.startsWith(this.tree.disk.space));
    const [lines, room] = [diffLines(old, wanted), isKnown ? MAX_KNOWN_LINES : MAX_LINES];
    const shown = lines.slice(0, room).map((line) => paint(DIFF_COLOURS[line[0]], line.replace(/\r$/, "")));
    return [
      [],
      lines.length > room
        ? [...shown, paint("faint", `... and ${counted(lines.length - room, "more line")}`)]
        : shown,
    ];
  }
}

function textOf(saved: Uint8Array | undefined): string | undefined {
  const bytes = saved && quietly(() => readSavedText(saved).bytes);
  return bytes && !bytes.includes(0) ? decodeLossy(bytes) : undefined;
}

function sizeOf(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  return power === 0 ? counted(bytes, "byte") : `${(bytes / 1000 ** power).toFixed(1)} ${" kMGT"[power]}B`;
}
