/** Undoes `Content-Encoding`. */
import defer * as stream from "node:stream";
import defer * as zlib from "node:zlib";
import { concatBytes, quietly, startsWithBytes } from "../../../runtime/base/mod.ts";
import { lastValue, type Reply } from "./messages.ts";

/** `first` is the first byte of the body. */
type CreateDecoder = (first: number) => stream.Transform & zlib.Zlib;

/** Each piece is garbage at once. With larger ones, a long download piles up more of it between collections. */
const SIZES = { chunkSize: 1 << 12 };
const DECODERS = new Map<string, CreateDecoder>([
  ["gzip", () => zlib.createGunzip(SIZES)],
  ["br", () => zlib.createBrotliDecompress(SIZES)],
  // Some servers leave out the zlib wrapper, which starts with method 8.
  ["deflate", (first) => (first & 0x0f) === 8 ? zlib.createInflate(SIZES) : zlib.createInflateRaw(SIZES)],
]);

/** The file names and media types of what is published in each encoding. */
const PUBLISHED_AS = new Map([
  ["gzip", /\.(gz|tgz|taz|svgz)$|^application\/(x-)?(gzip|gunzip|tgz|tar[-+]gz|(gtar-)?compressed)/i],
  ["br", /\.br$/i],
]);

const GZIP_MAGIC = [0x1f, 0x8b];
/** Holds the header and the first block's tables. */
const GZIP_START_BYTES = 4096;

/**
 * `reply` as if it had been sent uncompressed. `fileNames` are those of a download, which stays as it is if it
 * was published compressed: many servers label a `.tar.gz` as a tar file in the gzip encoding.
 */
export async function decoded(reply: Reply, fileNames?: readonly string[]): Promise<Reply> {
  const encoding = lastValue(reply, "content-encoding")?.toLowerCase().replace(/^x-/, "") ?? "";
  const createDecoder = DECODERS.get(encoding);
  if (!createDecoder) return reply;
  let { body } = reply;
  if (fileNames && isPublishedIn(encoding, reply, fileNames)) {
    const chunks = body[Symbol.asyncIterator]();
    const start = await readAtLeast(chunks, GZIP_START_BYTES);
    body = continued(start, chunks);
    if (encoding !== "gzip" || !holdsGzip(start)) return { ...reply, body };
  }
  const headerLines = reply.headerLines.filter(([name]) => !/^content-(encoding|length)$/.test(name));
  return { ...reply, headerLines, body: decode(body, createDecoder) };
}

function isPublishedIn(encoding: string, reply: Reply, fileNames: readonly string[]): boolean {
  const offered = /filename\*?="?([^";]*)/i.exec(lastValue(reply, "content-disposition") ?? "")?.[1];
  const signs = [...fileNames, offered, lastValue(reply, "content-type")];
  return signs.some((sign) => sign && PUBLISHED_AS.get(encoding)?.test(sign));
}

/** If so, the server has compressed the published file once more. */
function holdsGzip(start: Uint8Array): boolean {
  const options = { finishFlush: zlib.constants.Z_SYNC_FLUSH };
  const inner = quietly(() => zlib.gunzipSync(start.subarray(0, GZIP_START_BYTES), options));
  return inner !== undefined && startsWithBytes(inner, GZIP_MAGIC);
}

/** Fewer only at the end of the body. */
async function readAtLeast(chunks: AsyncIterator<Uint8Array>, count: number): Promise<Uint8Array> {
  let start: Uint8Array = new Uint8Array();
  for (let next; start.length < count && !(next = await chunks.next()).done;) {
    start = concatBytes([start, next.value]);
  }
  return start;
}

async function* continued(start: Uint8Array, chunks: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield start;
  yield* { [Symbol.asyncIterator]: () => chunks };
}

/** The decoder gives small pieces and only on demand, so a body that expands enormously costs no memory. */
async function* decode(
  body: AsyncIterable<Uint8Array>,
  createDecoder: CreateDecoder,
): AsyncGenerator<Uint8Array> {
  const chunks = body[Symbol.asyncIterator]();
  const start = await readAtLeast(chunks, 1);
  if (start.length === 0) return;
  const decoder = createDecoder(start[0]);
  // Deno's brotli decoder is content with half a stream. Only one that has seen the end leaves a spare byte.
  const needsProbe = createDecoder === DECODERS.get("br");
  let size = 0;
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const chunk of continued(start, chunks)) {
      size += chunk.length;
      yield new Uint8Array(chunk);
    }
    if (needsProbe) yield Uint8Array.of(0);
  }
  // A failure on either side also ends the iteration, which reports it.
  yield* stream.pipeline(copies(), decoder, () => {});
  if (needsProbe && decoder.bytesWritten > size) throw new Error("unexpected end of file");
  // A zero byte after a member ends gzip's reading, whatever follows.
  if (createDecoder === DECODERS.get("gzip") && decoder.bytesWritten < size) {
    throw new Error("unexpected data after the gzip stream");
  }
}
