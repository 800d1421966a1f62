import { invoke, type LuaFunction, type LuaTable, type Steps, toValue } from "../../runtime/binding/mod.ts";
import { Task, until } from "../../runtime/tasks/mod.ts";

/** Runs `fn(item, index)` for each item as a task of its own. The first error cancels the rest. */
export function* mapConcurrently(items: LuaTable, fn: LuaFunction, concurrency: number): Steps<LuaTable> {
  const results = toValue([]) as LuaTable;
  const count = items.length;
  const active = new Set<Task>();
  let failed: Task | undefined;
  let onChange: (() => void) | undefined;
  const cancelAll = () => active.forEach((task) => task.cancel());

  function start(index: number): void {
    const task = new Task(function* () {
      results.set(index, (yield* invoke(fn, [items.get(index), index]))[0]);
    });
    active.add(task);
    task.watch(() => {
      active.delete(task);
      if (task.outcome?.state === "failed" && !failed) {
        failed = task;
        cancelAll();
      }
      onChange?.();
    });
  }

  function* untilFewerThan(limit: number): Steps<void> {
    yield* until({
      what: "the tasks of async.map",
      needsTask: true,
      ready: () => active.size < limit,
      watch(wake) {
        onChange = wake;
        return () => onChange = undefined;
      },
    });
    if (failed) throw failed.takeError();
  }

  try {
    for (let index = 1; index <= count; index++) {
      yield* untilFewerThan(concurrency);
      start(index);
    }
    yield* untilFewerThan(1);
    return results;
  } finally {
    cancelAll();
  }
}
