import defer * as v8 from "node:v8";

/** Below this it is not worth loading `node:v8` to learn the limit. */
const ALWAYS_FINE_BYTES = 256 * 2 ** 20;
/** V8 lets garbage fill half of the room that is left, so most of a heap this full is in use. */
const FULL_SHARE = 0.85;
/** A look at the heap costs about 40 µs. */
const STEPS_PER_LOOK = 2 ** 17;

/** Tells when V8's heap is nearly full. V8 itself would abort the process, with no clean-up. */
export class HeapWatch {
  private stepsLeft = STEPS_PER_LOOK;
  private fullAt?: number;
  /** What a script dropped after the last refusal still counts until V8 collects it. */
  private refusedAt = 0;

  /** Call after `steps` instructions or allocations. */
  isFull(steps: number): boolean {
    if ((this.stepsLeft -= steps) > 0) return false;
    this.stepsLeft = STEPS_PER_LOOK;
    const used = Deno.memoryUsage().heapUsed;
    if (used < ALWAYS_FINE_BYTES) return false;
    this.fullAt ??= FULL_SHARE * (v8.getHeapStatistics().heap_size_limit - youngGenerationBytes());
    if (used < this.fullAt) this.refusedAt = 0;
    if (used < Math.max(this.fullAt, this.refusedAt * 1.1)) return false;
    this.refusedAt = used;
    return true;
  }
}

/** The limit includes the young generation, which is three times its "new space" and holds nothing for long. */
function youngGenerationBytes(): number {
  return 3 * (v8.getHeapSpaceStatistics().find((space) => space.space_name === "new_space")?.space_size ?? 0);
}
