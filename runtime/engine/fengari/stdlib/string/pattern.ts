/** Compiles a Lua pattern into the steps that `matcher.ts` runs. */

export const enum Kind {
  One,
  Optional,
  Longest,
  Shortest,
  OpenCapture,
  PositionCapture,
  CloseCapture,
  BackReference,
  Balanced,
  Frontier,
  EndOfSubject,
  /** Lua reports a fault only when a match gets that far. */
  Fault,
  Done,
}

/** 1 at each byte that belongs. */
type ByteSet = Uint8Array;

export interface Step {
  kind: Kind;
  set: ByteSet;
  /** Which capture the step opens, closes or repeats. */
  capture: number;
  /** The two delimiters of `%b`, or the message of a fault. */
  text: string;
}

export interface Pattern {
  steps: Step[];
  /** One entry per capture. */
  captures: ("text" | "position" | "unfinished")[];
}

const MAX_CAPTURES = 32;
const MAX_CACHED = 256;

/** Pairs of first and last bytes. */
const CLASS_RANGES: Record<string, string | undefined> = {
  a: "AZaz",
  c: "\0\x1f\x7f\x7f",
  d: "09",
  g: "!~",
  l: "az",
  p: "!/:@[`{~",
  s: "\t\r  ",
  u: "AZ",
  w: "09AZaz",
  x: "09AFaf",
  z: "\0\0",
};

const patterns = new Map<string, Pattern>();
const sets = new Map<string, ByteSet>();

function cached<T>(cache: Map<string, T>, key: string, build: (key: string) => T): T {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(key, value = build(key));
  }
  return value;
}

/** `source` comes without its anchor. */
export function compile(source: string): Pattern {
  return cached(patterns, source, (source) => new Compiler(source).compile());
}

class Compiler {
  private readonly pattern: Pattern = { steps: [], captures: [] };
  private at = 0;
  private hasFault = false;

  constructor(private readonly source: string) {}

  compile(): Pattern {
    while (this.at < this.source.length && !this.hasFault) this.readStep();
    this.add(Kind.Done);
    return this.pattern;
  }

  private add(kind: Kind, { set = setOf("."), capture = 0, text = "" }: Partial<Step> = {}): void {
    this.pattern.steps.push({ kind, set, capture, text });
  }

  private fault(text: string): undefined {
    this.add(Kind.Fault, { text });
    this.hasFault = true;
  }

  private skip(prefix: string): boolean {
    if (!this.source.startsWith(prefix, this.at)) return false;
    this.at += prefix.length;
    return true;
  }

  private readStep(): void {
    const { source, at } = this;
    if (this.skip("()")) return this.openCapture(Kind.PositionCapture);
    if (this.skip("(")) return this.openCapture(Kind.OpenCapture);
    if (this.skip(")")) return this.closeCapture();
    if (at === source.length - 1 && this.skip("$")) return this.add(Kind.EndOfSubject);
    if (this.skip("%b")) return this.readBalanced();
    if (this.skip("%f")) return this.readFrontier();
    if (source[at] === "%" && source[at + 1] >= "0" && source[at + 1] <= "9") return this.readBackReference();
    const set = this.readSet();
    if (!set) return;
    if (this.skip("?")) return this.add(Kind.Optional, { set });
    if (this.skip("*")) return this.add(Kind.Longest, { set });
    if (this.skip("-")) return this.add(Kind.Shortest, { set });
    this.add(Kind.One, { set });
    if (this.skip("+")) this.add(Kind.Longest, { set });
  }

  private openCapture(kind: Kind): void {
    const { captures } = this.pattern;
    if (captures.length === MAX_CAPTURES) return this.fault("too many captures");
    this.add(kind, { capture: captures.length });
    captures.push(kind === Kind.PositionCapture ? "position" : "unfinished");
  }

  private closeCapture(): void {
    const capture = this.pattern.captures.lastIndexOf("unfinished");
    if (capture < 0) return this.fault("invalid pattern capture");
    this.pattern.captures[capture] = "text";
    this.add(Kind.CloseCapture, { capture });
  }

  private readBackReference(): void {
    const capture = Number(this.source[this.at + 1]) - 1;
    this.at += 2;
    const state = this.pattern.captures[capture] ?? "unfinished";
    if (state === "unfinished") return this.fault(`invalid capture index %${capture + 1}`);
    this.add(Kind.BackReference, { capture });
  }

  private readBalanced(): void {
    const text = this.source.slice(this.at, this.at += 2);
    if (text.length < 2) return this.fault("malformed pattern (missing arguments to '%b')");
    this.add(Kind.Balanced, { text });
  }

  private readFrontier(): void {
    if (this.source[this.at] !== "[") return this.fault("missing '[' after '%f' in pattern");
    const set = this.readSet();
    if (set) this.add(Kind.Frontier, { set });
  }

  private readSet(): ByteSet | undefined {
    const { source, at: start } = this;
    if (this.skip("[")) {
      this.skip("^");
      // The first member may be a `]`.
      do {
        if (this.at >= source.length) return this.fault("malformed pattern (missing ']')");
        this.at += source[this.at] === "%" ? 2 : 1;
      } while (!this.skip("]"));
    } else {
      this.at += source[start] === "%" ? 2 : 1;
      if (this.at > source.length) return this.fault("malformed pattern (ends with '%')");
    }
    return setOf(source.slice(start, this.at));
  }
}

function setOf(source: string): ByteSet {
  return cached(sets, source, buildSet);
}

/** `source` is `.`, a byte, `%` and a byte, or a whole `[...]`. */
function buildSet(source: string): ByteSet {
  const set = new Uint8Array(256);
  if (source === ".") return set.fill(1);
  if (source[0] === "%") return addClass(set, source[1]);
  if (source[0] !== "[") return addRanges(set, source + source);
  const isNegated = source[1] === "^";
  const end = source.length - 1;
  for (let at = isNegated ? 2 : 1; at < end; at++) {
    if (source[at] === "%") addClass(set, source[++at]);
    else if (source[at + 1] === "-" && at + 2 < end) addRanges(set, source[at] + source[at += 2]);
    else set[source.charCodeAt(at)] = 1;
  }
  return isNegated ? set.map((member) => 1 - member) : set;
}

function addRanges(set: ByteSet, ranges: string): ByteSet {
  for (let at = 0; at < ranges.length; at += 2) {
    set.fill(1, ranges.charCodeAt(at), ranges.charCodeAt(at + 1) + 1);
  }
  return set;
}

function addClass(set: ByteSet, letter: string): ByteSet {
  const ranges = CLASS_RANGES[letter.toLowerCase()];
  if (ranges === undefined) return addRanges(set, letter + letter);
  if (letter >= "a") return addRanges(set, ranges);
  addRanges(new Uint8Array(256), ranges).forEach((member, code) => set[code] |= 1 - member);
  return set;
}
