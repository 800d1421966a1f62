/** What other modules may use of this one. */
export type { Data } from "./data.ts";
export { decodeJson } from "./json/decode.ts";
export { encodeJson, prettyLayout } from "./json/encode.ts";
export { fromLua } from "./mapping.ts";
export { formatPlainDecimal } from "./numbers.ts";
