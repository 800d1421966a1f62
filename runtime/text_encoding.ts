/** Recognises text as editors save it, in the one place every reader of users' files goes through. */
import { encode, startsWithBytes } from "./bytes.ts";
import { ScriptError } from "./errors.ts";

export interface SavedText {
  /** The content without a byte-order mark: converted to UTF-8 from UTF-16, otherwise as it was. */
  bytes: Uint8Array;
  encoding: "utf-8" | "utf-16le" | "utf-16be";
  hasMark: boolean;
}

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

function fromUtf16(saved: Uint8Array, encoding: "utf-16le" | "utf-16be", hasMark: boolean): SavedText {
  try {
    return { bytes: encode(new TextDecoder(encoding, { fatal: true }).decode(saved)), encoding, hasMark };
  } catch {
    throw new ScriptError("the text starts as UTF-16 but is not valid UTF-16; save it as UTF-8");
  }
}
