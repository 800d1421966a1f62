/** The awaitables of `ward.time`. Making one starts nothing. */
import {
  defineHandle,
  handOver,
  type HostResult,
  invoke,
  isSteps,
  keep,
  type LuaFunction,
  type LuaUserdata,
  Multiple,
  NOTHING,
  release,
  releaseKept,
  ScriptError,
  type Steps,
} from "../../runtime/binding/mod.ts";
import { blockUntil } from "../../runtime/run/mod.ts";
import {
  type Awaitable,
  beginWait,
  callAt,
  complete,
  type Completion,
  firstOf,
  isAwaitable,
  Task,
  until,
} from "../../runtime/tasks/mod.ts";
import type { Duration } from "./duration.ts";
import { delay } from "./sleep.ts";

abstract class Timer implements Awaitable {
  constructor(readonly duration: Duration) {}
  abstract [beginWait](): Completion;
}

export class Sleep extends Timer {
  [beginWait](): Completion {
    return { ...delay(this.duration.milliseconds), take: () => true };
  }
}

export class After extends Timer {
  #action?: LuaFunction;

  constructor(duration: Duration, action?: LuaFunction) {
    super(duration);
    this.#action = keep(action);
  }

  [beginWait](): Completion {
    return {
      ...delay(this.duration.milliseconds),
      take: () => this.#action ? this.#act(this.#action) : NOTHING,
    };
  }

  [releaseKept](): void {
    release(this.#action);
  }

  *#act(action: LuaFunction): Steps<Multiple> {
    this.#action = undefined;
    return new Multiple(yield* invoke(handOver(action)));
  }
}

export class Interval extends Timer {
  #start = performance.now();
  #ticks = 0;
  /** One for each waiting task, to be called when the next tick moves. */
  readonly #rearms = new Set<() => void>();

  reset(): void {
    this.#start = performance.now();
    this.#advanceTo(0);
  }

  [beginWait](): Completion {
    return {
      what: "a timer",
      ready: () => performance.now() >= this.#due,
      watch: (wake) => {
        let stop = callAt(this.#due, wake);
        const rearm = () => {
          stop();
          stop = callAt(this.#due, wake);
        };
        this.#rearms.add(rearm);
        return () => {
          this.#rearms.delete(rearm);
          stop();
        };
      },
      block: () => blockUntil(this.#due),
      take: () => this.#advanceTo(this.#ticks + 1),
    };
  }

  get #due(): number {
    return this.#start + (this.#ticks + 1) * this.duration.milliseconds;
  }

  #advanceTo(ticks: number): number {
    this.#ticks = ticks;
    for (const rearm of this.#rearms) rearm();
    return ticks;
  }
}

export class Timeout extends Timer {
  readonly #inner: LuaUserdata;
  #isConsumed = false;

  constructor(duration: Duration, inner: LuaUserdata) {
    super(duration);
    this.#inner = keep(inner);
  }

  [releaseKept](): void {
    release(this.#inner);
  }

  [beginWait](): Completion {
    if (this.#isConsumed) throw new ScriptError("timeout awaitable already consumed");
    const { object } = this.#inner;
    if (!isAwaitable(object)) throw new ScriptError("the value given to timeout is not awaitable");
    const inner = object[beginWait]();
    const expiry = delay(this.duration.milliseconds);
    const race = firstOf([inner, expiry]);
    return {
      ...race,
      take: () => {
        this.#isConsumed = true;
        const result = race.winner() === 0 ? inner.take() : this.#expire();
        return isSteps(result) ? this.#finishInTime(result, expiry) : result;
      },
    };
  }

  /** Taking a result can itself wait, as the function of `after` may. A task of its own can be cut short. */
  *#finishInTime(steps: Steps<unknown>, expiry: ReturnType<typeof delay>): Steps<HostResult> {
    const task = new Task(function* () {
      return (yield* invoke(() => steps)).map(keep);
    });
    try {
      yield* until(firstOf([task.ending(), expiry]));
    } finally {
      task.cancel();
    }
    const outcome = task.outcome!;
    if (outcome.state === "failed") throw task.takeError();
    return outcome.state === "returned" ? new Multiple(outcome.value.map(handOver)) : this.#expire();
  }

  #expire(): never {
    throw new ScriptError(`timeout after ${shortForm(this.duration)}`);
  }
}

function shortForm({ micros }: Duration): string {
  if (micros === 0n) return "0ns";
  if (micros < 1000n) return `${micros}µs`;
  return micros < 1_000_000n ? `${Number(micros) / 1000}ms` : `${Number(micros) / 1e6}s`;
}

function timerType(name: string) {
  const wait = (self: Timer) => complete(self[beginWait]());
  return {
    name,
    methods: { wait },
    call: wait,
    display: (self: Timer) => `${name}(${shortForm(self.duration)})`,
  };
}

defineHandle(Sleep, timerType("Sleep"));
defineHandle(After, timerType("After"));
defineHandle(Timeout, timerType("Timeout"));
defineHandle(Interval, {
  ...timerType("Interval"),
  methods: {
    ...timerType("Interval").methods,
    period: (self) => self.duration,
    reset(self) {
      self.reset();
      return true;
    },
  },
});
