/** What other modules may use of this one. */
export { addCallback } from "./callbacks.ts";
