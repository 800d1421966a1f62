/** The system's zone files (RFC 8536). Unlike Deno's own data, they agree with `date`, abbreviations included. */
import { decodeLossy } from "../../../runtime/base/mod.ts";
import { zoneOfRule } from "./posix_rule.ts";
import type { Period, Zone } from "./zone.ts";

const HEADER_BYTES = 44;
const PERIOD_BYTES = 6;

/** Undefined unless `bytes` is a whole file of version 2 or later. */
export function zoneOfFile(name: string, bytes: Uint8Array): Zone | undefined {
  if (!/^TZif[2-9]/.test(decodeLossy(bytes.subarray(0, 5)))) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    // The first block repeats the second with 32-bit times, for old readers.
    const block = layoutOf(view, layoutOf(view, 0, 4).end, 8);
    if (block.end > bytes.length || block.periodCount === 0) return undefined;
    const periods = Array.from({ length: block.periodCount }, (_, i): Period => {
      const at = block.periods + i * PERIOD_BYTES;
      const text = bytes.subarray(block.names + bytes[at + 5]);
      const abbreviation = decodeLossy(text.subarray(0, text.indexOf(0)));
      return { offset: view.getInt32(at), isDst: bytes[at + 4] !== 0, abbreviation };
    });
    const changes = Array.from({ length: block.changeCount }, (_, i) => ({
      time: Number(view.getBigInt64(block.times + 8 * i)),
      period: periods[bytes[block.indexes + i]],
    }));
    if (changes.some(({ period }) => !period)) return undefined;
    const future = zoneOfRule(decodeLossy(bytes.subarray(block.end)).trim());
    return {
      name,
      periodAt(time) {
        const index = changes.findLastIndex((change) => change.time <= time);
        return future && index === changes.length - 1
          ? future.periodAt(time)
          : changes[index]?.period ?? periods[0];
      },
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

/** Where the parts of the block at `start` lie. */
function layoutOf(view: DataView, start: number, timeBytes: number) {
  const [utFlags, standardFlags, leapCount, changeCount, periodCount, nameBytes] = [0, 1, 2, 3, 4, 5].map((
    i,
  ) => view.getUint32(start + 20 + 4 * i));
  const times = start + HEADER_BYTES;
  const indexes = times + changeCount * timeBytes;
  const periods = indexes + changeCount;
  const names = periods + periodCount * PERIOD_BYTES;
  const end = names + nameBytes + leapCount * (timeBytes + 4) + standardFlags + utFlags;
  return { changeCount, periodCount, times, indexes, periods, names, end };
}
