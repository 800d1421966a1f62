import { Stop } from "../../runtime/base/mod.ts";
import { type Argument, type ModuleDefinition, NOTHING } from "../../runtime/binding/mod.ts";
import { requestStop, run, setCleaningUp, SIGNALS } from "../../runtime/run/mod.ts";
import { giveEventLoopATurn } from "../../runtime/tasks/mod.ts";
import { addCallback, isSignal, type Occasion, removeCallback, takeShutdownCallbacks } from "./callbacks.ts";

const REASONS = ["success", "error", "requested", "signal", "timeout"];

export const definition: ModuleDefinition = {
  functions: {
    on: (signal, fn) => addCallback(toOccasion(signal), fn.function()),
    on_shutdown: (fn) => addCallback("shutdown", fn.function()),
    off: (id) => removeCallback(id.integer()),
    requested: () => run.request !== undefined,
    code: () => run.request?.code,

    request(code) {
      requestStop(code.optional?.integer());
      return NOTHING;
    },

    *_tick() {
      yield* giveEventLoopATurn();
      if (run.request && !run.isCleaningUp) throw new Stop("interrupted");
      return NOTHING;
    },

    *_run_shutdown(reason, error) {
      const context = { reason: reason.optional?.text() ?? "error", error: error.optional?.text() };
      if (!REASONS.includes(context.reason)) reason.fail(`unknown shutdown reason ${reason.describe()}`);
      const callbacks = takeShutdownCallbacks({ ...context, code: run.request?.code });
      const wasCleaningUp = run.isCleaningUp;
      setCleaningUp(true);
      try {
        for (const callback of callbacks) yield* callback();
      } finally {
        setCleaningUp(wasCleaningUp);
      }
      return NOTHING;
    },
  },
};

function toOccasion(signal: Argument): Occasion {
  if (signal.type === "number") {
    return Object.keys(SIGNALS).filter(isSignal).find((name) => SIGNALS[name] === signal.integer()) ??
      "never";
  }
  if (signal.type !== "string") signal.expected("a signal's name or number");
  const name = signal.text().toUpperCase();
  if (isSignal(name)) return name;
  return signal.fail(`unknown signal ${signal.describe()}; use one of ${Object.keys(SIGNALS).join(", ")}`);
}
