/** The start of an error page, for a message. */
import { concatBytes, decodeLossy } from "../../../runtime/base/mod.ts";
import { callAt } from "../../../runtime/tasks/mod.ts";

const SHOWN_CHARACTERS = 200;
const READ_BYTES = 4096;
/** The status is the news, and a body that stalls must not hold it up. */
const PATIENCE_MS = 1000;

/** One printable line of as much as arrives soon, without `query`, which such pages like to repeat. */
export async function excerptOf(body: AsyncIterable<Uint8Array>, query: string): Promise<string> {
  let start: Uint8Array = new Uint8Array();
  async function read(): Promise<void> {
    for await (const chunk of body) {
      start = concatBytes([start, chunk.subarray(0, READ_BYTES - start.length)]);
      if (start.length === READ_BYTES) return;
    }
  }
  const { promise: late, resolve } = Promise.withResolvers<void>();
  const stopTimer = callAt(performance.now() + PATIENCE_MS, resolve);
  await Promise.race([read().catch(() => {}), late]);
  stopTimer();
  if (start.includes(0)) return "";
  const line = [...decodeLossy(start).replaceAll(query, "").replace(/[\s\p{Cc}\p{Cf}]+/gu, " ").trim()];
  return line.slice(0, SHOWN_CHARACTERS).join("") + (line.length > SHOWN_CHARACTERS ? "..." : "");
}
