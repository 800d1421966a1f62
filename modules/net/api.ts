/** What other modules may use of this one. */
import defer * as git from "./fetch/git.ts";

export { git };
export { collect, exchange } from "./client/exchange.ts";
export { type HttpRequest, isSuccess } from "./client/messages.ts";
export { showUrl } from "./client/url.ts";
export { checked, type Checks } from "./fetch/checks.ts";
export { badStatus, FetchFailure, orFailure } from "./fetch/outcome.ts";
export { removedUnlessFinished } from "./fetch/unfinished.ts";
export { digestOf, downloadRequestOf, sizeLimitOf, strictTimeoutOf } from "./options.ts";
