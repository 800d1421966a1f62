/** What other modules may use of this one. */
import defer * as regex from "./string/regex.ts";

export { retry } from "./retry/mod.ts";
/** Loads the regular expressions' library only when it is called. */
export const compileRegex: typeof regex.compileRegex = (...args) => regex.compileRegex(...args);
