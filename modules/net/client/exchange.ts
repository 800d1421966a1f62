/** One request, its redirects and the body of the answer, as the running task waits for them. */
import { concatBytes, isRefusal, sandbox } from "../../../runtime/base/mod.ts";
import { ScriptError, type Steps } from "../../../runtime/binding/mod.ts";
import { describeTransportError } from "../../../runtime/deno/mod.ts";
import { checkSize, MemoryReservation } from "../../../runtime/run/mod.ts";
import { callAt, settle } from "../../../runtime/tasks/mod.ts";
import { decoded } from "./decoding.ts";
import { excerptOf } from "./excerpt.ts";
import { type HeaderLine, type HttpRequest, type Reply, wantsRawBytes } from "./messages.ts";
import { redirected } from "./redirects.ts";
import { send } from "./send.ts";
import { showUrl } from "./url.ts";

/** Gives `consume` the content piece by piece. A piece is valid only during the call, which must not touch Lua. */
export type Source = (consume: (chunk: Uint8Array) => void) => Steps<void>;

export interface Answer {
  status: number;
  headerLines: readonly HeaderLine[];
  body: Source;
  /** Reads the start of the body, and returns the error for a status that is not wanted. */
  statusError(): Steps<ScriptError>;
}

/** The connection could not be made, broke or timed out, so another attempt may fare better. */
export class ConnectionFailure extends ScriptError {}

/**
 * Every request passes here. Sends `request` and has `use` deal with the answer. The connection is given up
 * however `use` ends.
 */
export function* exchange<T>(request: HttpRequest, use: (answer: Answer) => Steps<T>): Steps<T> {
  const isSkipped = !/^(GET|HEAD)$/.test(request.method) &&
    sandbox.dryRun?.allows({
        verb: "send",
        subject: `${request.method} ${showUrl(request.url)}`,
        needsAnswer: true,
      }) === false;
  const controller = new AbortController();
  const { signal } = controller;
  const { timeoutMs } = request;
  const stopTimer = timeoutMs && callAt(performance.now() + timeoutMs, () => controller.abort());
  const subject = showUrl(request.url);
  let current = request;

  /** Nothing but the timeout aborts while the task is still waiting. */
  function failure(error: unknown): unknown {
    if (isRefusal(error)) return error;
    const reason = signal.aborted ? `timeout after ${timeoutMs! / 1000}s` : describeTransportError(error);
    const hop = current === request ? "" : ` (redirected to ${showUrl(current.url)})`;
    const isLasting = error instanceof ScriptError || /certificate/i.test(reason);
    return new (isLasting ? ScriptError : ConnectionFailure)(`${subject}${hop}: ${reason}`);
  }

  async function finalReply(): Promise<Reply> {
    if (isSkipped) return { status: 200, headerLines: [], body: ReadableStream.from([]), discard() {} };
    for (let hops = 0;; hops++) {
      const reply = await send(current, signal);
      const next = redirected(current, reply, hops);
      if (!next) return await readable(reply);
      reply.discard();
      current = next;
    }
  }

  function readable(reply: Reply): Reply | Promise<Reply> {
    if (wantsRawBytes(request)) return reply;
    const { fileName, url } = request;
    return decoded(
      reply,
      fileName === undefined ? undefined : [fileName, url.pathname, current.url.pathname],
    );
  }

  function* statusError({ status, body }: Reply): Steps<ScriptError> {
    const excerpt = yield* settle(subject, () => excerptOf(body, request.url.search));
    return new ScriptError(`${subject}: http error: status ${status}${excerpt && `: ${excerpt}`}`);
  }

  /** What `consume` throws is no fault of the transport, and passes unchanged. */
  async function drain({ body }: Reply, consume: (chunk: Uint8Array) => void): Promise<void> {
    const chunks = body[Symbol.asyncIterator]();
    for (;;) {
      const { done, value } = await chunks.next().catch((error) => Promise.reject(failure(error)));
      if (done) return;
      if (signal.aborted) throw failure(undefined);
      consume(value);
    }
  }

  try {
    const reply = yield* settle(subject, () => finalReply().catch((error) => Promise.reject(failure(error))));
    const body: Source = (consume) => settle(subject, () => drain(reply, consume));
    const { status, headerLines } = reply;
    return yield* use({ status, headerLines, body, statusError: () => statusError(reply) });
  } finally {
    if (stopTimer) stopTimer();
    controller.abort();
  }
}

/** The whole of `source` in memory, counted against the memory limit while it arrives. */
export function* collect(source: Source, advice: string): Steps<Uint8Array> {
  const held = new MemoryReservation();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    yield* source((chunk) => {
      checkSize(size += chunk.length, "the response body", advice);
      held.grow(chunk.length);
      chunks.push(new Uint8Array(chunk));
    });
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  } finally {
    held.release();
  }
}
