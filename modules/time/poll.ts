import {
  canSuspend,
  handOver,
  invoke,
  keep,
  type LuaFunction,
  ScriptError,
  type Steps,
  type Value,
} from "../../runtime/binding/mod.ts";
import { firstOf, Task, until } from "../../runtime/tasks/mod.ts";
import type { Duration } from "./duration.ts";
import { delay, sleep } from "./sleep.ts";

/** Calls `condition` until it gives a truthy value, and returns that. Throws once `limit` has passed. */
export function* poll(condition: LuaFunction, limit: Duration, pauseMs: number): Steps<Value> {
  const deadline = performance.now() + limit.milliseconds;
  function* tries(): Steps<Value> {
    while (true) {
      const [result] = yield* invoke(condition);
      if (result !== undefined && result !== false) return keep(result);
      const left = deadline - performance.now();
      if (left <= 0) return undefined;
      yield* sleep(Math.min(pauseMs, left));
    }
  }
  // With no time at all, one try is all that can be meant.
  const result = yield* (canSuspend() && limit.micros > 0n ? within(limit.milliseconds, tries) : tries());
  if (result === undefined) throw new ScriptError(`timed out after ${limit.seconds}s`);
  return handOver(result);
}

/** In a task of its own, so that a try which hangs, as a health check may, is cancelled when the time is up. */
function* within(milliseconds: number, body: () => Steps<Value>): Steps<Value> {
  const task = new Task(body);
  try {
    yield* until(firstOf([task.ending(), delay(milliseconds)]));
  } finally {
    task.cancel();
  }
  if (task.outcome!.state === "failed") throw task.takeError();
  return task.outcome!.state === "returned" ? task.outcome!.value : undefined;
}
