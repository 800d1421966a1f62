/** Requests and replies as plain data. In header values each character stands for one byte, as on the wire. */

/** By lower-case name. */
export type HeaderMap = Map<string, string>;

export interface HttpRequest {
  method: string;
  url: URL;
  headers: HeaderMap;
  body?: Uint8Array;
  followsRedirects: boolean;
  /** Any certificate is accepted. */
  isInsecure?: boolean;
  /** For the whole exchange, from the first byte sent to the last one read. */
  timeoutMs?: number;
}

export interface Reply {
  status: number;
  /** Of a repeated header, the last. */
  headers: HeaderMap;
  /** A chunk is valid only until the next one is asked for. */
  body: AsyncIterable<Uint8Array>;
  /** Gives up the body unread. */
  discard(): void;
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status <= 299;
}

export function headerText(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function headerBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
