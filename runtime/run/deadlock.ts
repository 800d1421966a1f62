import { liveTasks, type Task } from "../tasks/task.ts";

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
  ]
    .join("\n\t");
}
