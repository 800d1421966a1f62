/** The text of any dialect to Lua values. */
import type { Output } from "../../../runtime/binding/mod.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { withSpellings } from "../spellings.ts";
import { documentOf } from "./contents.ts";
import type { Dialect } from "./dialect.ts";
import { readDialect } from "./reader.ts";

export function decodeDialect(dialect: Dialect, bytes: Uint8Array, options: DecodeOptions): Output {
  const { contents } = readDialect(dialect, sourceText(bytes, options));
  return withSpellings(documentOf(dialect, contents, "spelled"), dialect.spelling);
}
