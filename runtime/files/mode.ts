/** Permission modes: the one reader of them, and the syntax of `chmod`. */
import { sandbox } from "../base/sandbox.ts";
import type { Argument } from "../engine/argument.ts";
import { IS_UNIX } from "./entry_info.ts";

export interface Mode {
  /** For `--trace`. */
  text: string;
  /** The permission bits of an entry that has `bits`. Without them, of a new one. */
  bitsFor(bits: number | undefined, isDirectory: boolean): number;
}

type Warn = (message: string) => void;

export const SET_ID_BITS = 0o6000;
export const SET_GID_BIT = 0o2000;
const ALL_BITS = 0o7777;
/** The bits above the permissions give the type of a file, and come along in a mode copied from elsewhere. */
const MAX_NUMBER = 0o177777;

const OCTAL = /^(?:0o|0*)([0-7]{1,4})$/;
/** Digits that make a usual mode as octal, and as decimal one that nobody wants. 1023 is 1777, so it is left. */
const MEANT_AS_OCTAL = /^(?:[5-7]|[1-3][67]|[4-7][4-7])[0-7]{2}$/;
const CLAUSE = /^([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)$/;
const FORMS = 'a mode such as "644" or "u+x,go-w"';

const CLASSES: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: ALL_BITS };
const RIGHTS: Record<string, number> = { r: 0o444, w: 0o222, x: 0o111, s: SET_ID_BITS, t: 0o1000 };
const SHIFTS: Record<string, number> = { u: 6, g: 3, o: 0 };

let knownUmask: number | undefined;

export function umask(): number {
  return knownUmask ??= IS_UNIX ? sandbox.asWard(() => Deno.umask()) : 0;
}

export function exactMode(bits: number): Mode {
  return { text: `0${bits.toString(8)}`, bitsFor: () => bits };
}

/**
 * A mode for the `ward.*` modules: the bits as a number, or a string, octal or symbolic.
 * `warn` hears of one that is likely a mistake.
 */
export function readMode(argument: Argument, warn: Warn): Mode {
  if (argument.type !== "string") return exactMode(numberedBits(argument, warn));
  const text = argument.text().trim();
  if (OCTAL.test(text)) return exactMode(octalBits(text));
  // Such as "493", which cannot be octal and is what `tostring` makes of a mode.
  if (/^(\d+(\.0)?|0x[\da-f]+)$/i.test(text) && Number(text) <= 0o777) {
    warn(`the mode "${text}" is not octal, so it is taken for "${Number(text).toString(8)}"`);
    return exactMode(Number(text));
  }
  return symbolicMode(text) ?? argument.expected(FORMS);
}

/** A MODE of `ward.script`: a string, which means what it does to `chmod(1)`. */
export function readModeText(argument: Argument): Mode {
  if (argument.type === "number") {
    const digits = argument.describe();
    argument.fail(`a mode is a string, as in "${OCTAL.test(digits) ? digits : 644}": ${digits} is decimal`);
  }
  const text = argument.type === "string" ? argument.text() : argument.expected(FORMS);
  if (!OCTAL.test(text)) return symbolicMode(text) ?? argument.expected(FORMS);
  // It takes a fifth digit to clear a directory's setgid bit.
  const kept = /^\d{5}/.test(text) ? 0 : SET_ID_BITS;
  return { text, bitsFor: (bits, isDirectory) => octalBits(text) | (isDirectory ? (bits ?? 0) & kept : 0) };
}

function octalBits(text: string): number {
  return parseInt(OCTAL.exec(text)![1], 8);
}

function numberedBits(argument: Argument, warn: Warn): number {
  const value = argument.integer();
  if (value < 0) argument.expected("a non-negative integer");
  if (value > MAX_NUMBER) argument.fail(`${value} is out of range`);
  const bits = value & ALL_BITS;
  if (value > 0o777 && MEANT_AS_OCTAL.test(String(value))) {
    warn(`the mode ${value} is decimal and means ${bits.toString(8)}; for octal, write "${value}"`);
  }
  return bits;
}

function symbolicMode(text: string): Mode | undefined {
  const clauses = text.split(",").map((clause) => CLAUSE.exec(clause));
  if (clauses.includes(null)) return undefined;
  const actions = clauses.flatMap((clause) =>
    clause![2].split(/(?=[-+=])/).map((action) => ({ who: clause![1], action }))
  );
  return {
    text,
    bitsFor: (bits, isDirectory) =>
      actions.reduce(
        (current, { who, action }) => applyAction(current, isDirectory, who, action),
        bits ?? (isDirectory ? 0o777 : 0o666) & ~umask(),
      ),
  };
}

/** `action` is an operator and its letters. For nobody in particular, it gives only what the umask allows. */
function applyAction(bits: number, isDirectory: boolean, who: string, action: string): number {
  const union = (letters: string, bitsOf: (letter: string) => number) =>
    [...letters].reduce((all, letter) => all | bitsOf(letter), 0);
  const classes = union(who || "a", (letter) => CLASSES[letter]);
  const rights = union(action.slice(1), (letter) => {
    if (letter === "X") return isDirectory || bits & RIGHTS.x ? RIGHTS.x : 0;
    return RIGHTS[letter] ?? (bits >> SHIFTS[letter] & 0o7) * 0o111;
  });
  const chosen = rights & (who ? classes : ~umask());
  if (action[0] === "+") return bits | chosen;
  if (action[0] === "-") return bits & ~chosen;
  return bits & ~(isDirectory ? classes & ~SET_ID_BITS : classes) | chosen;
}
