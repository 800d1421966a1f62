import { decodeLossy } from "../../../runtime/base/mod.ts";
import {
  carriesStop,
  invoke,
  LuaError,
  type ModuleDefinition,
  release,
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

export const definition: ModuleDefinition = {
  functions: {
    *run(fn, options) {
      const body = fn.function();
      const policy = policyOf(options.tableOrNil());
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
    },
  },
};
