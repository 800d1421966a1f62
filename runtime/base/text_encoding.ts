/** Recognises text as editors save it, in the one place every reader of users' files goes through. */
import { decodeExact, decodeLossy, encode, startsWithBytes } from "./bytes.ts";
import { ScriptError } from "./errors.ts";

export interface SavedText {
  /** The content without a byte-order mark: converted to UTF-8 from UTF-16, otherwise as it was. */
  bytes: Uint8Array;
  encoding: "utf-8" | "utf-16le" | "utf-16be";
  hasMark: boolean;
}

/** The longest string that V8 holds is a few characters short of this. */
const MAX_TEXT_MIB = 511;

export function readSavedText(saved: Uint8Array): SavedText {
  if (startsWithBytes(saved, [0xef, 0xbb, 0xbf])) {
    return { bytes: saved.subarray(3), encoding: "utf-8", hasMark: true };
  }
  if (startsWithBytes(saved, [0xff, 0xfe, 0, 0]) || startsWithBytes(saved, [0, 0, 0xfe, 0xff])) {
    throw new ScriptError("the text is encoded as UTF-32; save it as UTF-8");
  }
  if (startsWithBytes(saved, [0xff, 0xfe])) return fromUtf16(saved, "utf-16le", true);
  if (startsWithBytes(saved, [0xfe, 0xff])) return fromUtf16(saved, "utf-16be", true);
  // Without a mark, UTF-16 shows in the zero half of its first two ASCII characters.
  if (saved.length >= 4 && saved.length % 2 === 0) {
    const [a, b, c, d] = saved;
    if (a && !b && c && !d) return fromUtf16(saved, "utf-16le", false);
    if (!a && b && !c && d) return fromUtf16(saved, "utf-16be", false);
  }
  return { bytes: saved, encoding: "utf-8", hasMark: false };
}

/** The text of UTF-8 `bytes`. For any others, the error says where they stop being UTF-8. */
export function requireUtf8(bytes: Uint8Array): string {
  if (bytes.length > MAX_TEXT_MIB * 2 ** 20) throw new ScriptError(`the text is over ${MAX_TEXT_MIB} MiB`);
  const text = decodeExact(bytes);
  if (text !== undefined) return text;
  const repaired = encode(decodeLossy(bytes));
  let line = 1;
  for (let at = 0; at < bytes.length && bytes[at] === repaired[at]; at++) if (bytes[at] === 0x0a) line++;
  throw new ScriptError(
    `the text is not valid UTF-8 at line ${line}; if its encoding is a legacy one, such as Latin-1 or ` +
      "Windows-1252, save it as UTF-8",
  );
}

/** `text` in the encoding that `original` was saved in, with a byte-order mark if that had one. */
export function writeSavedText(text: string, original: SavedText): Uint8Array {
  const marked = original.hasMark ? `\ufeff${text}` : text;
  if (original.encoding === "utf-8") return encode(marked);
  const units = new DataView(new ArrayBuffer(marked.length * 2));
  const isLittleEndian = original.encoding === "utf-16le";
  for (let i = 0; i < marked.length; i++) units.setUint16(i * 2, marked.charCodeAt(i), isLittleEndian);
  return new Uint8Array(units.buffer);
}

function fromUtf16(saved: Uint8Array, encoding: "utf-16le" | "utf-16be", hasMark: boolean): SavedText {
  try {
    return { bytes: encode(new TextDecoder(encoding, { fatal: true }).decode(saved)), encoding, hasMark };
  } catch {
    throw new ScriptError("the text starts as UTF-16 but is not valid UTF-16; save it as UTF-8");
  }
}
