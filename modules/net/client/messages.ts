/** Requests and replies as plain data. In header values each character stands for one byte, as on the wire. */

/** By lower-case name. */
export type HeaderMap = Map<string, string>;

/** The name is in lower case. */
export type HeaderLine = readonly [name: string, value: string];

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
  /** Of a download: the name that it is saved under, or "" if it has none yet. */
  fileName?: string;
}

export interface Reply {
  status: number;
  headerLines: readonly HeaderLine[];
  /** A chunk is valid only until the next one is asked for. */
  body: AsyncIterable<Uint8Array>;
  /** Gives up the body unread. */
  discard(): void;
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status <= 299;
}

/** Whether sending `request` twice does no more than sending it once. */
export function isIdempotent({ method }: HttpRequest): boolean {
  return method !== "POST" && method !== "PATCH";
}

/** Whether the body of the reply is to stay as it was sent, compressed or not. */
export function wantsRawBytes({ headers }: HttpRequest): boolean {
  return headers.has("range") || headers.get("accept-encoding")?.toLowerCase() === "identity";
}

export function lastValue({ headerLines }: Pick<Reply, "headerLines">, name: string): string | undefined {
  return headerLines.findLast(([own]) => own === name)?.[1];
}

export function headerText(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function headerBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
