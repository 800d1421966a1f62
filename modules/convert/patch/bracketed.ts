/** Adds and removes entries between brackets: in JSON, YAML's flow style, and TOML's arrays and inline tables. */
import { skip, skipAll } from "../source.ts";
import { type Edits, SPACES, type Span } from "./edits.ts";
import type { Addition, Revision } from "./revisions.ts";

export interface ListStyle {
  /** Sticky. Matches one comment or one run of white space. */
  trivia: RegExp;
  /** What follows a comma within a line. */
  gap: string;
  /** One level of indentation, if entries put in an empty list get a line each. */
  indent?: string;
  /** What stands inside each bracket when an empty list is filled on one line. */
  padding?: string;
}

/** An entry that stays, and the new ones that follow it. */
interface Group {
  entry: Span;
  added: Addition<Span>[];
}

/** `list` spans the brackets, and each entry leaves out its comma. */
export function editBracketed(edits: Edits, list: Span, revisions: Revision<Span>[], style: ListStyle): void {
  if (revisions.some((revision) => "added" in revision || revision.isRemoved)) {
    new BracketedList(edits, { start: list.start + 1, end: list.end - 1 }, style).edit(revisions);
  }
}

class BracketedList {
  readonly #previousEnds = new Map<Span, number>();

  constructor(readonly edits: Edits, readonly inside: Span, readonly style: ListStyle) {}

  edit(revisions: Revision<Span>[]): void {
    const entries = revisions.flatMap((revision) => "entry" in revision ? [revision.entry] : []);
    entries.slice(1).forEach((entry, i) => this.#previousEnds.set(entry, entries[i].end));
    const leading: Addition<Span>[] = [];
    const groups: Group[] = [];
    const removed: Span[] = [];
    for (const revision of revisions) {
      if ("added" in revision) (groups.at(-1)?.added ?? leading).push(revision);
      else if (revision.isRemoved) removed.push(revision.entry);
      else groups.push({ entry: revision.entry, added: [] });
    }
    if (entries.length === 0) return this.#fill(leading);
    if (leading.length + groups.length === 0 && !this.#hasComments(entries)) {
      return this.edits.remove(this.inside.start, this.inside.end);
    }
    const hasTrailingComma = this.#comma(entries.at(-1)!) !== undefined;
    this.#prepend(leading, entries[0], groups.length > 0, hasTrailingComma);
    groups.forEach((group, i) => this.#continue(group, i < groups.length - 1 || hasTrailingComma));
    const lastKept = groups.at(-1)?.entry.start ?? -1;
    for (const entry of removed) this.#remove(entry, entry === entries[0] || entry.start < lastKept);
  }

  #fill(added: Addition<Span>[]): void {
    const { edits, inside: { start, end }, style: { indent, padding = "" } } = this;
    const margin = edits.margin(start);
    const isBlank = edits.isBlank(start, end);
    if (edits.startsLine(end)) {
      edits.insert(edits.lineStart(end), `${this.#onLines(added, margin + (indent ?? "  "))}\n`);
    } else if (isBlank && indent !== undefined) {
      edits.replace(start, end, `\n${this.#onLines(added, margin + indent)}\n${margin}`);
    } else edits.replace(isBlank ? start : end, end, padding + this.#inLine(added) + padding);
  }

  #prepend(added: Addition<Span>[], first: Span, isFollowed: boolean, hasTrailingComma: boolean): void {
    if (added.length === 0) return;
    const { edits } = this;
    const comma = isFollowed || hasTrailingComma ? "," : "";
    if (edits.startsLine(first.start)) {
      const lines = this.#onLines(added, edits.margin(first.start), comma);
      edits.insert(
        added.some(({ movedFrom }) => movedFrom) ? this.#commentsStart(first) : edits.lineStart(first.start),
        `${lines}\n`,
      );
    } else edits.insert(first.start, this.#inLine(added) + comma + (isFollowed ? this.style.gap : ""));
  }

  #continue({ entry, added }: Group, endsWithComma: boolean): void {
    const { edits } = this;
    const comma = this.#comma(entry);
    const lineEnd = added.length > 0 ? this.#endOfOwnLines(entry) : undefined;
    if (lineEnd !== undefined && (comma === undefined || comma < lineEnd)) {
      if (comma === undefined) edits.insert(entry.end, ",");
      const lines = this.#onLines(added, edits.margin(entry.start), endsWithComma ? "," : "");
      return edits.insert(lineEnd, `\n${lines}`);
    }
    if (added.length > 0) edits.insert(entry.end, `,${this.style.gap}${this.#inLine(added)}`);
    if (comma === undefined && endsWithComma) edits.insert(entry.end, ",");
    if (comma !== undefined && !endsWithComma) edits.remove(comma, comma + 1);
  }

  /** The spaces on one side go with the entry: those after it if `keepsSpacesBefore`. */
  #remove(entry: Span, keepsSpacesBefore: boolean): void {
    const { edits } = this;
    const comma = this.#comma(entry);
    if (comma !== undefined) edits.remove(comma, comma + 1);
    const lineEnd = this.#endOfOwnLines(entry);
    if (lineEnd !== undefined) return edits.removeLines({ start: entry.start, end: lineEnd });
    const tail = this.#tail(entry);
    const next = skip(SPACES, edits.text, tail);
    const isEntryNext = next < this.inside.end && skip(this.style.trivia, edits.text, next) === next;
    if (keepsSpacesBefore && isEntryNext) edits.remove(entry.start, next);
    else if (entry.start === skip(SPACES, edits.text, this.inside.start) || edits.startsLine(entry.start)) {
      edits.remove(entry.start, tail);
    } else edits.remove(edits.beforeSpaces(entry.start), tail);
  }

  #comma(entry: Span): number | undefined {
    const next = skipAll(this.style.trivia, this.edits.text, entry.end);
    return this.edits.text[next] === "," ? next : undefined;
  }

  /** The end of the entry, with its comma if that is on the same line. */
  #tail(entry: Span): number {
    const comma = this.#comma(entry);
    return comma !== undefined && comma < this.edits.lineEnd(entry.end) ? comma + 1 : entry.end;
  }

  /** Where the entry's last line ends, if it shares its lines with nothing but its comma and comments. */
  #endOfOwnLines(entry: Span): number | undefined {
    const { edits } = this;
    if (!edits.startsLine(entry.start)) return undefined;
    let at = skip(SPACES, edits.text, this.#tail(entry));
    while (at < edits.lineEnd(at)) {
      const afterComment = skip(this.style.trivia, edits.text, at);
      if (afterComment === at) return undefined;
      at = skip(SPACES, edits.text, afterComment);
    }
    return at;
  }

  #hasComments(entries: Span[]): boolean {
    const { edits: { text }, inside } = this;
    const gapStarts = [inside.start, ...entries.map(({ end }) => end)];
    return gapStarts.some((start, i) => /[^\s,]/.test(text.slice(start, entries[i]?.start ?? inside.end)));
  }

  /** An entry that moves brings the comments above and beside it. */
  #onLines(added: Addition<Span>[], margin: string, lastComma = ""): string {
    const { edits } = this;
    return added.map(({ added: format, movedFrom: old }, i) => {
      const line = margin + format(margin) + (i < added.length - 1 ? "," : lastComma);
      const oldEnd = old && this.#endOfOwnLines(old);
      if (!old || oldEnd === undefined) return line;
      const [start, end] = [this.#commentsStart(old), edits.lineStart(old.start)];
      edits.remove(start, end);
      return (edits.text.slice(start, end) + line + edits.text.slice(this.#tail(old), oldEnd)).replace(
        /\r\n?/g,
        "\n",
      );
    }).join("\n");
  }

  /** The start of the lines directly above an entry that are each one comment, or else of its own line. */
  #commentsStart(entry: Span): number {
    const { edits } = this;
    const floor = this.#previousEnds.get(entry) ?? this.inside.start;
    let start = edits.lineStart(entry.start);
    for (; start > floor; start = edits.lineStart(start - 1)) {
      const first = skip(SPACES, edits.text, edits.lineStart(start - 1));
      const isComment = first >= floor && /\S/.test(edits.text[first]) &&
        skip(SPACES, edits.text, skip(this.style.trivia, edits.text, first)) === edits.lineEnd(first);
      if (!isComment) break;
    }
    return start;
  }

  #inLine(added: Addition<Span>[]): string {
    return added.map(({ added: format }) => format()).join(`,${this.style.gap}`);
  }
}
