/** What other modules may use of this one. */
export { Progress } from "./progress/progress.ts";
export { askOnTerminal, confirmOnTerminal } from "./questions/on_terminal.ts";
