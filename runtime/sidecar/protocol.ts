/**
 * The sidecar is a second thread whose event loop keeps turning while Lua's thread cannot yield.
 * It runs asynchronous jobs for it and counts signals. Answers come through shared memory.
 */
import { concatBytes, decodeLossy, encode } from "../base/bytes.ts";

/** Input and result are JSON values that may hold `Uint8Array`s. A job has no Lua and no task state. */
export type BlockingJob = (input: never, signal: AbortSignal) => Promise<unknown>;

export type Request =
  | { kind: "start"; control: Int32Array }
  | { kind: "listen"; signal: Deno.Signal; cell: number }
  | { kind: "run"; job: string; input: unknown }
  | { kind: "abort"; reason?: Deno.Signal }
  | { kind: "copy"; target: Uint8Array };

/** Cells of the control array. Signal counts follow them. */
export const Cell = { Answers: 0, SizeInBlocks: 1, FirstSignal: 2, Count: 16 } as const;
export const BLOCK_BYTES = 1024;

export type Answer = { value: unknown } | { error: string };

/** A length, the JSON, then the bytes of each array in it. */
export function serialize(answer: Answer): Uint8Array {
  const arrays: Uint8Array[] = [];
  const json = encode(JSON.stringify(answer, (_key, value) => {
    if (!(value instanceof Uint8Array)) return value;
    arrays.push(value);
    return { $bytes: value.length };
  }));
  return concatBytes([new Uint8Array(Uint32Array.of(json.length).buffer), json, ...arrays]);
}

export function deserialize(shared: Uint8Array): Answer {
  let offset = 0;
  const take = (length: number) => shared.slice(offset, offset += length);
  const json = decodeLossy(take(new Uint32Array(take(4).buffer)[0]));
  return JSON.parse(json, (_key, value) => typeof value?.$bytes === "number" ? take(value.$bytes) : value);
}
