import { type Moment, toMoment } from "./calendar.ts";
import { MONTHS, NUMERIC, type Piece, piecesOf, WEEKDAYS } from "./directives.ts";
import { offsetText, type Zone } from "./zones/zone.ts";

const WORDS: Record<string, (moment: Moment) => string> = {
  B: (m) => MONTHS[m.month - 1],
  b: (m) => MONTHS[m.month - 1].slice(0, 3),
  A: (m) => WEEKDAYS[m.weekday],
  a: (m) => WEEKDAYS[m.weekday].slice(0, 3),
  p: (m) => m.hour < 12 ? "AM" : "PM",
  P: (m) => m.hour < 12 ? "am" : "pm",
  z: (m) => offsetText(m.period.offset),
  ":z": (m) => offsetText(m.period.offset, ":"),
  Z: (m) => m.period.abbreviation,
};

export function formatTime(nanos: bigint, format: string, zone?: Zone): string {
  return formatMoment(toMoment(nanos, zone), format);
}

export function formatMoment(moment: Moment, format: string): string {
  return piecesOf(format).map((piece) => formatPiece(piece, moment)).join("");
}

function formatPiece(piece: Piece, moment: Moment): string {
  if (piece.kind === "literal") return piece.text;
  if (piece.kind === "word") return WORDS[piece.name]?.(moment) ?? fraction(piece.name, moment.nanosecond);
  const { width, of } = NUMERIC[piece.name];
  const value = of(moment);
  // ISO 8601 marks a year of more than four digits.
  const sign = value < 0 ? "-" : value > 9999 && "YG".includes(piece.name) ? "+" : "";
  const digits = String(Math.abs(value));
  return piece.pad === "0" ? sign + digits.padStart(width, "0") : (sign + digits).padStart(width, piece.pad);
}

/** `name` is `3f`, `.6f`, `.f` and so on. */
function fraction(name: string, nanosecond: number): string {
  const digits = String(nanosecond).padStart(9, "0");
  if (name === ".f") return nanosecond === 0 ? "" : `.${digits.replace(/(000)+$/, "")}`;
  return (name.startsWith(".") ? "." : "") + digits.slice(0, Number(name.at(-2)));
}
