/** What other modules may use of this one. */
import defer * as downloading from "./fetch/download.ts";
import defer * as git from "./fetch/git.ts";

export { downloading, git };
export { collect, exchange } from "./client/exchange.ts";
export { type HttpRequest, isSuccess } from "./client/messages.ts";
export { showUrl } from "./client/url.ts";
export { checked, type Checks } from "./fetch/checks.ts";
export { BadStatus, FetchFailure, orFailure } from "./fetch/outcome.ts";
export { isPart } from "./fetch/ranges.ts";
export { type Retries, retriesOf, retrying } from "./fetch/retries.ts";
export { removedUnlessFinished } from "./fetch/unfinished.ts";
export { digestOf, downloadRequestOf, requestOf, sizeLimitOf, strictTimeoutOf } from "./options.ts";
