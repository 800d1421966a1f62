/** Tasks, their own state, and the ways to wait. */
export { checkpoint, giveEventLoopATurn } from "./checkpoint.ts";
export { Queue } from "./queue.ts";
export { Guard, TaskLocal } from "./scopes.ts";
export { currentTask, Task } from "./task.ts";
export { callAt } from "./timer.ts";
export * from "./wait.ts";
