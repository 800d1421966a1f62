import { invoke, LuaError, type ModuleDefinition, release } from "../../../runtime/binding/mod.ts";
import { decodeLossy } from "../../../runtime/bytes.ts";
import { isStopping } from "../../../runtime/run/stop.ts";
import { sleep } from "../../time/sleep.ts";
import { pauseAfter, policyOf } from "./policy.ts";

/** The memory limit, a refusal by the sandbox, and an exit from a shutdown callback. */
const HOPELESS = /^not enough memory$|permission denied: .* needs --allow-|: exit requested$/;

function isWorthRetrying({ value }: LuaError): boolean {
  return !isStopping() && !(value instanceof Uint8Array && HOPELESS.test(decodeLossy(value)));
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
