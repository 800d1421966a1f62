import {
  canSuspend,
  defineHandle,
  handOver,
  invoke,
  keep,
  type LuaFunction,
  Multiple,
  release,
  releaseKept,
  ScriptError,
  SUSPEND,
  type Value,
} from "../../runtime/binding/mod.ts";
import {
  type Awaitable,
  beginWait,
  complete,
  type Completion,
  currentTask,
  Task,
} from "../../runtime/tasks/mod.ts";

export class TaskHandle implements Awaitable {
  readonly task: Task<Value[]>;
  #isJoined = false;

  constructor(body: LuaFunction, args: readonly Value[]) {
    const [callee, ...kept] = [body, ...args].map(keep);
    this.task = new Task(function* () {
      return (yield* invoke(handOver(callee), kept.map(handOver))).map(keep);
    });
    // A task that is cancelled before it starts never hands them over.
    this.task.watch(() => [callee, ...kept].forEach(release));
  }

  [beginWait](): Completion {
    this.#refuseSecondJoin();
    return { ...this.task.ending(), take: () => this.#join() };
  }

  [releaseKept](): void {
    const drop = () => this.task.outcome?.state === "returned" && this.task.outcome.value.forEach(release);
    if (this.task.outcome) drop();
    else this.task.watch(drop);
  }

  #join(): Multiple {
    const outcome = this.task.outcome!;
    if (outcome.state === "cancelled") throw new ScriptError("the task was cancelled");
    this.#refuseSecondJoin();
    this.#isJoined = true;
    if (outcome.state === "failed") throw this.task.takeError();
    return new Multiple(outcome.value.map(handOver));
  }

  #refuseSecondJoin(): void {
    if (this.#isJoined) throw new ScriptError("task already joined");
  }
}

defineHandle(TaskHandle, {
  name: "Task",
  methods: {
    wait: (self) => complete(self[beginWait]()),
    done: (self) => self.task.outcome !== undefined,
    // No task is ever tied to its handle.
    detach: () => true,

    *cancel(self) {
      const wasLive = self.task.cancel();
      if (self.task === currentTask() && wasLive && canSuspend()) yield SUSPEND;
      return wasLive;
    },
  },
});
