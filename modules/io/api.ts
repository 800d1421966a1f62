/** What other modules may use of this one. */
export { openStreamFile } from "./targets.ts";
