/**
 * `\b` and `\B` for text that is not ASCII. re2js knows only ASCII words and has no option for more, but its
 * general matcher asks the input what holds at each position, so it is given an input that knows better.
 */
import type { RE2JS } from "re2js";
import type { Search } from "./regex.ts";
import { WORD } from "./regex_syntax.ts";

/** re2js's bits for the assertions that hold at a position. */
const Holds = { LineStart: 1, LineEnd: 2, TextStart: 4, TextEnd: 8, Boundary: 16, NoBoundary: 32 } as const;
const END_OF_INPUT = -8;
const UNANCHORED = 0;
/** The matcher does not ask about position 0, so the text is presented as starting at 1. */
const SHIFT = 1;

/** Takes `compiled` over: it is of no other use afterwards. */
export function unicodeBoundarySearch(compiled: RE2JS): Search {
  const program = compiled.re2();
  // Its shortcut for patterns that start with `^` would expect the text at position 0.
  program.cond = 0;
  const offsetCount = 2 * (compiled.groupCount() + 1);
  const boundary = new RegExp(`(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}])`, "uy");
  return (text, from) => {
    const input = new ShiftedText(text, boundary);
    const offsets: number[] | null = program.doExecuteNFA(input, from + SHIFT, UNANCHORED, offsetCount);
    return offsets?.map((offset) => offset < 0 ? offset : offset - SHIFT);
  };
}

/** The methods are those that re2js calls. */
class ShiftedText {
  constructor(readonly text: string, readonly boundary: RegExp) {}

  canCheckPrefix(): boolean {
    return false;
  }

  endPos(): number {
    return this.text.length + SHIFT;
  }

  /** The code point at `position`, above three bits for its width. */
  step(position: number): number {
    const point = this.text.codePointAt(position - SHIFT);
    return point === undefined ? END_OF_INPUT : point << 3 | (point > 0xffff ? 2 : 1);
  }

  context(position: number): number {
    const { text, boundary } = this;
    const at = boundary.lastIndex = position - SHIFT;
    let holds: number = boundary.test(text) ? Holds.Boundary : Holds.NoBoundary;
    if (at === 0) holds |= Holds.TextStart | Holds.LineStart;
    if (at === text.length) holds |= Holds.TextEnd | Holds.LineEnd;
    if (text[at - 1] === "\n") holds |= Holds.LineStart;
    if (text[at] === "\n") holds |= Holds.LineEnd;
    return holds;
  }
}
