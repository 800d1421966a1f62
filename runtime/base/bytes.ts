/** Lua strings are bytes; these move between them and JavaScript text. */

const encoder = new TextEncoder();
let strictDecoder: TextDecoder | undefined;
let lossyDecoder: TextDecoder | undefined;

/** Up to this length a plain loop beats the call into `TextDecoder`. */
const SHORT = 32;

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

/** The text of `bytes`, or undefined if they are not UTF-8. A byte-order mark is kept. */
export function decodeExact(bytes: Uint8Array): string | undefined {
  const ascii = decodeShortAscii(bytes);
  if (ascii !== undefined) return ascii;
  strictDecoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of `bytes`, with U+FFFD for what is not UTF-8. */
export function decodeLossy(bytes: Uint8Array): string {
  return decodeShortAscii(bytes) ??
    (lossyDecoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

function decodeShortAscii(bytes: Uint8Array): string | undefined {
  if (bytes.length > SHORT) return undefined;
  let text = "";
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] > 0x7f) return undefined;
    text += String.fromCharCode(bytes[i]);
  }
  return text;
}

/** Joins the parts into a new array; text is added as UTF-8. */
export function concatBytes(parts: readonly (Uint8Array | string)[]): Uint8Array {
  const chunks = parts.map((part) => typeof part === "string" ? encode(part) : part);
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export function startsWithBytes(bytes: Uint8Array, prefix: ArrayLike<number>): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[i] !== prefix[i]) return false;
  return true;
}
