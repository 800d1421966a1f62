import { decodeLossy } from "../../../runtime/base/mod.ts";
import {
  type Argument,
  carriesStop,
  invoke,
  LuaError,
  type LuaFunction,
  type ModuleDefinition,
  release,
  type Steps,
  type Value,
} from "../../../runtime/binding/mod.ts";
import { isStopping } from "../../../runtime/run/mod.ts";
import { sleep } from "../../time/api.ts";
import { pauseAfter, policyOf } from "./policy.ts";

/** The memory limit, and a refusal by the sandbox. */
const HOPELESS = /^not enough memory$|permission denied: .* needs --allow-/;

function isWorthRetrying({ value }: LuaError): boolean {
  const message = value instanceof Uint8Array ? decodeLossy(value) : "";
  return !isStopping() && !carriesStop(message) && !HOPELESS.test(message);
}

/** Calls `body` until it does not raise, and returns its first result. */
export function* retry(body: LuaFunction, options: Argument): Steps<Value> {
  const policy = policyOf(options);
  for (let attempt = 1;; attempt++) {
    try {
      return (yield* invoke(body))[0];
    } catch (error) {
      if (!(error instanceof LuaError) || attempt >= policy.attempts || !isWorthRetrying(error)) {
        throw error;
      }
      release(error.value);
    }
    yield* sleep(pauseAfter(attempt, policy));
  }
}

export const definition: ModuleDefinition = {
  functions: { run: (fn, options) => retry(fn.function(), options.tableOrNil()) },
};
