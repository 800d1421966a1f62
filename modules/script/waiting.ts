/** Pauses, waits and questions, which all take place at once. */
import { type HostFunction, NOTHING } from "../../runtime/binding/mod.ts";
import defer * as helpers from "../helpers/api.ts";
import defer * as term from "../term/api.ts";
import defer * as time from "../time/api.ts";

const POLL_MS = 200;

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
