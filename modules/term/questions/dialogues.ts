/** What each kind of question shows, and what it makes of an answer. Nothing here reads or writes. */
import { concatBytes, decodeLossy } from "../../../runtime/base/mod.ts";
import { withoutTerminator } from "../../../runtime/stdio/input/mod.ts";

export interface Dialogue {
  readonly question: Uint8Array;
  /** The answer is typed unseen, on the terminal itself. */
  readonly isSecret?: boolean;
  /** What to show if `line` will not do, before reading another. */
  askAgain?(line: Uint8Array): Uint8Array | undefined;
  /** `line` has its terminator, and is undefined at the end of input. */
  result(line: Uint8Array | undefined): Uint8Array | boolean | undefined;
}

const LINE_ENDS = [0x0a, 0x0d];

export function prompt(text: Uint8Array, fallback: Uint8Array | undefined, trims: boolean): Dialogue {
  return {
    question: concatBytes(fallback ? [text, " [", fallback, "] "] : [text, " "]),
    result(line) {
      if (!line || !trims) return line;
      const answer = line.subarray(0, line.findLastIndex((byte) => !LINE_ENDS.includes(byte)) + 1);
      return answer.length > 0 ? answer : fallback ?? answer;
    },
  };
}

export function confirm(text: Uint8Array, fallback: boolean): Dialogue {
  return {
    question: concatBytes([text, fallback ? " [Y/n] " : " [y/N] "]),
    result: (line) => line && stripped(line) ? /^y(es)?$/i.test(stripped(line)) : fallback,
  };
}

/** Unlike `confirm`, it asks again until the answer is plain. */
export function yesOrNo(text: Uint8Array, fallback: boolean | undefined): Dialogue {
  const question = concatBytes([text, fallback === undefined ? " [y/n] " : fallback ? " [Y/n] " : " [y/N] "]);
  const meaning = (line: Uint8Array) => {
    const answer = stripped(line).toLowerCase();
    return answer === "" ? fallback : /^(y|yes|n|no)$/.test(answer) ? answer[0] === "y" : undefined;
  };
  return {
    question,
    askAgain: (line) => meaning(line) === undefined ? question : undefined,
    result: (line) => line && meaning(line),
  };
}

export function password(text: Uint8Array): Dialogue {
  return { question: concatBytes([text, " "]), isSecret: true, result: withoutTerminator };
}

/** `fallback` counts from 1. */
export function choose(text: Uint8Array, choices: Uint8Array[], fallback: number | undefined): Dialogue {
  const menu = choices.flatMap((choice, i) => [`  ${i + 1}) `, choice, "\n"]);
  const select = concatBytes([`Select 1-${choices.length}${fallback ? ` [default ${fallback}]` : ""}: `]);
  const chosen = (line: Uint8Array): Uint8Array | undefined => {
    const answer = stripped(line) || String(fallback ?? "");
    return /^\+?\d+$/.test(answer) ? choices[Number(answer) - 1] : undefined;
  };
  return {
    question: concatBytes([text, "\n", ...menu, select]),
    askAgain: (line) => chosen(line) ? undefined : select,
    result: (line) => line && chosen(line),
  };
}

/** `trim` also drops the byte-order mark of a file of answers. */
function stripped(line: Uint8Array): string {
  return decodeLossy(line).trim();
}
