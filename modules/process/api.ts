/** What other modules may use of this one. */
import "./builders.ts";

export { runJob } from "./blocking.ts";
export { runProgram } from "./run_program.ts";
export { run, succeeds } from "./actions.ts";
export { json, lines, text } from "./answers.ts";
export { readText } from "./arguments.ts";
export { Cmd, type Runnable } from "./command.ts";
export { quoteWords, readCommand, readWords } from "./words.ts";
export { Job, killJobs } from "./job/job.ts";
export type { Status } from "./job/plan.ts";
export { runShellLine, startShellLine } from "./shell_line.ts";
