/** Goes on with a file where an earlier download stopped, as `curl -C -` does. */
import { writeFully } from "../../../runtime/base/mod.ts";
import type { Steps } from "../../../runtime/binding/mod.ts";
import { type Answer, exchange, type Source } from "../client/exchange.ts";
import { type HttpRequest, isSuccess, lastValue } from "../client/messages.ts";
import { showUrl } from "../client/url.ts";
import { type Checks, digestMismatch, digestOfFile } from "./checks.ts";
import { FetchResponse, tooLarge } from "./outcome.ts";
import { isPart, PARTIAL_CONTENT, RANGE_NOT_SATISFIABLE, rangeOf } from "./ranges.ts";
import { lookAt, makeParents } from "./save.ts";

export interface Resumable extends Checks {
  /** As the script wrote it, and ready for the OS. */
  into: string;
  path: string;
  /** The body of `answer`, to be read. */
  bodyOf(answer: Answer): Source;
  /** Deals with an answer as a download that does not resume would. */
  receive(answer: Answer): Steps<FetchResponse>;
}

/** What arrives is added to the file at once, so that it outlasts a failure. */
export function* resume(request: HttpRequest, file: Resumable): Steps<FetchResponse> {
  const { path, sha256 } = file;
  const old = lookAt(path);
  // Offsets are those of the bytes as they are stored, so nothing may be compressed on the way.
  const whole = withHeader(request, "accept-encoding", "identity");
  if (old && !old.isFile) return yield* exchange(whole, file.receive);
  const oldSize = old?.size ?? 0;
  let size = oldSize;
  let status = 0;
  const undo = () => old ? Deno.truncateSync(path, oldSize) : Deno.removeSync(path);

  function* append(answer: Answer): Steps<void> {
    makeParents(path);
    using target = Deno.openSync(path, { append: true, create: true });
    yield* file.bodyOf(answer)((chunk) => {
      if (size + chunk.length > file.maxBytes) {
        undo();
        throw tooLarge(file.maxBytes, size);
      }
      writeFully(target, chunk);
      size += chunk.length;
    });
  }

  function* take(answer: Answer): Steps<FetchResponse | "more" | "done" | "unfit"> {
    ({ status } = answer);
    const { start, total } = rangeOf(answer);
    // A digest tells for certain whether the pieces belong together.
    const isOutdated = !sha256 && oldSize > 0 && changedAt(answer) > Number(old!.mtime);
    if (status === RANGE_NOT_SATISFIABLE && size > 0) return total === size && !isOutdated ? "done" : "unfit";
    if (status === PARTIAL_CONTENT && size > 0) {
      if (start !== size || isOutdated) return "unfit";
      yield* append(answer);
      return size === start || size > total ? "unfit" : size < total ? "more" : "done";
    }
    if (size > 0 || !isSuccess(status) || isPart(answer)) return yield* file.receive(answer);
    yield* append(answer);
    return "done";
  }

  let outcome;
  do outcome = yield* exchange(size > 0 ? withHeader(whole, "range", `bytes=${size}-`) : whole, take); while (
    outcome === "more"
  );
  if (outcome instanceof FetchResponse) return outcome;

  const digest = sha256 && outcome === "done" ? yield* digestOfFile(path) : undefined;
  if (outcome === "done" && digest === sha256) {
    return new FetchResponse(status, size, file.into, undefined, !old || size > oldSize);
  }
  if (!old || size > oldSize) undo();
  if (oldSize === 0) throw digestMismatch(showUrl(request.url), sha256!, digest!);
  return yield* exchange(whole, file.receive);
}

function withHeader(request: HttpRequest, name: string, value: string): HttpRequest {
  return { ...request, headers: new Map(request.headers).set(name, value) };
}

function changedAt(answer: Answer): number {
  return Date.parse(lastValue(answer, "last-modified") ?? "");
}
