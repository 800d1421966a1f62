/** Pauses, waits and questions, which all take place at once. */
import { type HostFunction, NOTHING, warnOnce } from "../../runtime/binding/mod.ts";
import defer * as helpers from "../helpers/api.ts";
import defer * as term from "../term/api.ts";
import defer * as time from "../time/api.ts";

const POLL_MS = 200;
/** A pause of up to this many milliseconds was more likely meant in seconds, as every other duration is. */
const MOST_LIKELY_SECONDS = 30;

export const functions: Record<string, HostFunction> = {
  *sleep(duration) {
    yield* time.sleep(time.toWaitingTime(duration).milliseconds);
    return NOTHING;
  },

  wait_until(fn, timeout, options) {
    const [condition, limit, every] = [fn.function(), time.toWaitingTime(timeout), options.field("every")];
    return time.poll(condition, limit, every.isNil ? POLL_MS : time.toWaitingTime(every).milliseconds);
  },

  retry(fn, options) {
    options.field("jitter").optional?.boolean();
    for (const name of ["delay", "max_delay"]) {
      const pause = options.field(name).type === "number" ? options.field(name).number() : 0;
      if (pause > 0 && pause <= MOST_LIKELY_SECONDS) {
        warnOnce(`script.retry: ${name} = ${pause} counts milliseconds; write "${pause}s" or "${pause}ms"`);
      }
    }
    return helpers.retry(fn.function(), options);
  },

  confirm: (question, options) =>
    term.confirmOnTerminal(question.bytes(), options.field("default").optional?.boolean()),

  ask(question, options) {
    const [fallback, isSecret] = [
      options.field("default").optional?.bytes(),
      options.field("secret").optional?.boolean(),
    ];
    return term.askOnTerminal(question.bytes(), fallback, isSecret ?? false);
  },
};
