/** What other modules may use of this one. */
export { which } from "./which.ts";
