/** What other modules may use of this one. */
export { Duration } from "./duration.ts";
export { sleep } from "./sleep.ts";
