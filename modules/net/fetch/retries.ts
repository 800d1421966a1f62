/** Further attempts at a request. */
import type { Argument, Steps } from "../../../runtime/binding/mod.ts";
import { type HttpRequest, isIdempotent } from "../client/messages.ts";
import defer * as time from "../../time/api.ts";

export interface Retries {
  /** In all. */
  attempts: number;
  retryDelayMs: number;
}

const RETRY_DELAY_MS = 2000;

export function retriesOf(options: Argument, defaultAttempts: number): Retries {
  return {
    attempts: options.field("retries").optional?.integer() ?? defaultAttempts,
    retryDelayMs: options.field("retry_delay").optional?.integer() ?? RETRY_DELAY_MS,
  };
}

/** Runs `attempt` again after an error that `mayPass`. A request that is not idempotent gets one attempt. */
export function* retrying<T>(
  request: HttpRequest,
  { attempts, retryDelayMs }: Retries,
  mayPass: (error: unknown) => boolean,
  attempt: (isLast: boolean) => Steps<T>,
): Steps<T> {
  for (let count = 1; count < attempts && isIdempotent(request); count++) {
    try {
      return yield* attempt(false);
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    yield* time.sleep(retryDelayMs);
  }
  return yield* attempt(true);
}
