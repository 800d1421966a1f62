/** What other modules may use of this one. */
export { compileRegex } from "./string/regex.ts";
