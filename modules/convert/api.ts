/** What other modules may use of this one. */
import defer * as config from "./config_text.ts";

export type { Data } from "./data.ts";
export { decodeJson } from "./json/decode.ts";
export { encodeJson, prettyLayout } from "./json/encode.ts";
export { fromLua } from "./mapping.ts";
export { formatPlainDecimal } from "./numbers.ts";

export function configText(path: string, format: string | undefined): config.ConfigText {
  return new config.ConfigText(path, format);
}
