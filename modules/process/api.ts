/** What other modules may use of this one. */
export { runJob } from "./blocking.ts";
export { runProgram } from "./run_program.ts";
