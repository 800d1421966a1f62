/** Undoes `Content-Encoding`. */
import defer * as stream from "node:stream";
import defer * as zlib from "node:zlib";
import type { Reply } from "./messages.ts";

/** `first` is the first byte of the body. */
type CreateDecoder = (first: number) => stream.Transform & zlib.Zlib;

const DECODERS = new Map<string, CreateDecoder>([
  ["gzip", () => zlib.createGunzip()],
  ["x-gzip", () => zlib.createGunzip()],
  ["br", () => zlib.createBrotliDecompress()],
  // Some servers leave out the zlib wrapper, which starts with method 8.
  ["deflate", (first) => (first & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw()],
]);

/** `reply` as if it had been sent uncompressed. `undone` lists the encodings that the transport deals with. */
export function decoded(reply: Reply, undone: readonly string[]): Reply {
  const encoding = reply.headers.get("content-encoding")?.toLowerCase() ?? "";
  const createDecoder = DECODERS.get(encoding);
  if (!createDecoder) return reply;
  reply.headers.delete("content-encoding");
  reply.headers.delete("content-length");
  return undone.includes(encoding) ? reply : { ...reply, body: decode(reply.body, createDecoder) };
}

/** The decoder gives small pieces and only on demand, so a body that expands enormously costs no memory. */
async function* decode(
  body: AsyncIterable<Uint8Array>,
  createDecoder: CreateDecoder,
): AsyncGenerator<Uint8Array> {
  const chunks = body[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  const decoder = createDecoder(first.value[0]);
  // Deno's brotli decoder is content with half a stream. Only one that has seen the end leaves a spare byte.
  const needsProbe = createDecoder === DECODERS.get("br");
  let size = 0;
  async function* copies(): AsyncGenerator<Uint8Array> {
    for (let next = first; !next.done; next = await chunks.next()) {
      size += next.value.length;
      yield new Uint8Array(next.value);
    }
    if (needsProbe) yield Uint8Array.of(0);
  }
  // A failure on either side also ends the iteration, which reports it.
  yield* stream.pipeline(copies(), decoder, () => {});
  if (needsProbe && decoder.bytesWritten > size) throw new Error("unexpected end of file");
}
