/** Takes the run up again after Ctrl-C has stopped a chunk of the REPL. */
import { liveTasks, type Task } from "../tasks/task.ts";
import { runClosers, woundDown } from "./exit.ts";
import { forgetInterrupt, isInterrupted } from "./state.ts";

/**
 * With `earlierTasks`, those that were there before the chunk, it ends what the chunk has left running.
 * Returns false if meanwhile a handler or another signal has asked for the run to end.
 */
export async function recoverFromInterrupt(earlierTasks?: ReadonlySet<Task>): Promise<boolean> {
  await woundDown();
  if (earlierTasks && isInterrupted()) {
    // An earlier task that never waits would keep every later chunk from its turn.
    for (const task of liveTasks) if (!earlierTasks.has(task) || !task.wait) task.cancel();
    // The terminal has sent its signal to the children of every chunk.
    runClosers();
    await woundDown();
  }
  return forgetInterrupt();
}
