/** Tells of the errors of tasks that nobody waited for. */
import { describeError } from "../deno/wording.ts";
import { carriesStop } from "../engine/raising.ts";
import { LuaError, type Steps } from "../engine/steps.ts";
import { logOwn } from "../messages/log.ts";
import { takeUnnoticedFailures } from "../tasks/task.ts";
import { errorText } from "./error_text.ts";

export function* warnOfUnnoticedFailures(): Steps<void> {
  const { latest, earlier } = takeUnnoticedFailures();
  for (const error of latest) {
    const message = error instanceof LuaError ? yield* errorText(error.value) : describeError(error);
    if (!carriesStop(message)) logOwn("warn", `a task that nobody waited for failed: ${message}`);
  }
  if (earlier > 0) logOwn("warn", `${earlier} more of the tasks that nobody waited for failed`);
}
