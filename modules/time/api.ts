/** What other modules may use of this one. */
export { Duration, toWaitingTime } from "./duration.ts";
export { poll } from "./poll.ts";
export { sleep } from "./sleep.ts";
