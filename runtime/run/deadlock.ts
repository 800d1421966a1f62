import { decodeLossy } from "../base/bytes.ts";
import { describeError } from "../deno/wording.ts";
import { typeOf } from "../engine/convert.ts";
import { LuaError } from "../engine/steps.ts";
import { liveTasks, takeUnnoticedFailures, type Task } from "../tasks/task.ts";

const MAX_LISTED = 20;

/** Says where each task waits, those that wait at the same place counted together. */
export function describeDeadlock(main: Task): string {
  const where = (task: Task) =>
    `for ${task.wait?.what ?? "its turn"}${task.position ? ` at ${task.position}` : ""}`;
  const others = Map.groupBy([...liveTasks].filter((task) => task !== main), where);
  const lines = [...others].map(([place, { length }]) =>
    length === 1 ? `a task waits ${place}` : `${length} tasks wait ${place}`
  );
  if (lines.length > MAX_LISTED) {
    lines.splice(MAX_LISTED, Infinity, `and more, at ${lines.length - MAX_LISTED} places`);
  }
  return [
    "deadlock: every task is blocked and nothing can wake one",
    `the main task waits ${where(main)}`,
    ...lines,
    ...takeUnnoticedFailures().latest.map((error) =>
      `a task that nobody waited for failed: ${summary(error)}`
    ),
  ]
    .join("\n\t");
}

/** No task is running, so `__tostring` cannot be called. */
function summary(error: unknown): string {
  if (!(error instanceof LuaError)) return describeError(error);
  const { value } = error;
  return value instanceof Uint8Array ? decodeLossy(value) : `(error object is a ${typeOf(value)} value)`;
}
