/** What other modules may use of this one. */
export { hostname } from "./system.ts";
