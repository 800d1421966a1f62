/** The `%` directives, shared by formatting and parsing. */
import { ScriptError } from "../../runtime/binding/mod.ts";
import type { Moment } from "./calendar.ts";

export const MONTHS = "January February March April May June July August September October November December"
  .split(" ");
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export interface Numeric {
  width: number;
  pad: "0" | " " | "";
  of(moment: Moment): number;
}

const numeric = (width: number, of: Numeric["of"], pad: Numeric["pad"] = "0"): Numeric => ({
  width,
  pad,
  of,
});
const modulo = (n: number, base: number) => (n % base + base) % base;
const weekNumber = (m: Moment, daysIntoWeek: number) => Math.floor((m.ordinal + 6 - daysIntoWeek) / 7);

export const NUMERIC: Record<string, Numeric> = {
  Y: numeric(4, (m) => m.year),
  y: numeric(2, (m) => modulo(m.year, 100)),
  C: numeric(2, (m) => Math.floor(m.year / 100)),
  G: numeric(4, (m) => m.isoYear),
  g: numeric(2, (m) => modulo(m.isoYear, 100)),
  q: numeric(1, (m) => Math.ceil(m.month / 3)),
  m: numeric(2, (m) => m.month),
  d: numeric(2, (m) => m.day),
  e: numeric(2, (m) => m.day, " "),
  j: numeric(3, (m) => m.ordinal),
  w: numeric(1, (m) => m.weekday),
  u: numeric(1, (m) => m.weekday || 7),
  U: numeric(2, (m) => weekNumber(m, m.weekday)),
  W: numeric(2, (m) => weekNumber(m, (m.weekday + 6) % 7)),
  V: numeric(2, (m) => m.isoWeek),
  H: numeric(2, (m) => m.hour),
  k: numeric(2, (m) => m.hour, " "),
  I: numeric(2, (m) => m.hour % 12 || 12),
  l: numeric(2, (m) => m.hour % 12 || 12, " "),
  M: numeric(2, (m) => m.minute),
  S: numeric(2, (m) => m.second),
  f: numeric(9, (m) => m.nanosecond),
  s: numeric(1, (m) => m.unixSeconds),
};

const COMPOSITE: Record<string, string> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  r: "%I:%M:%S %p",
  v: "%e-%b-%Y",
  c: "%a %b %e %T %Y",
  "+": "%Y-%m-%dT%H:%M:%S%.f%:z",
  h: "%b",
};

const LITERAL: Record<string, string> = { "%": "%", n: "\n", t: "\t" };
const PADDING: Record<string, Numeric["pad"]> = { "-": "", _: " ", "0": "0" };
const WORDS = /^([bBaApPzZ]|:z|\.?[369]f|\.f)$/;

export type Piece =
  | { kind: "literal"; text: string }
  | { kind: "number"; name: string; pad: Numeric["pad"] }
  | { kind: "word"; name: string };

export function piecesOf(format: string): Piece[] {
  return [...format.matchAll(/%([-_0]?)(\.?[369]f|\.f|:z|.?)|[^%]+/gsu)].flatMap(
    ([text, flag, name]): Piece[] => {
      if (name === undefined) return [{ kind: "literal", text }];
      if (Object.hasOwn(NUMERIC, name)) {
        return [{ kind: "number", name, pad: PADDING[flag] ?? NUMERIC[name].pad }];
      }
      if (!flag && Object.hasOwn(LITERAL, name)) return [{ kind: "literal", text: LITERAL[name] }];
      if (!flag && Object.hasOwn(COMPOSITE, name)) return piecesOf(COMPOSITE[name]);
      if (!flag && WORDS.test(name)) return [{ kind: "word", name }];
      throw new ScriptError(`unknown directive '${text}' in format ${JSON.stringify(format)}`);
    },
  );
}
