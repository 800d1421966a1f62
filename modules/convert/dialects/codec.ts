/** The Lua face of a dialect. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions } from "../codec.ts";
import { sourceText } from "../source.ts";
import { withSpellings } from "../spellings.ts";
import { documentOf } from "./contents.ts";
import type { Dialect } from "./dialect.ts";
import { readDialect } from "./reader.ts";
import defer * as patcher from "./patcher.ts";

export function defineDialect(dialect: Dialect): ModuleDefinition {
  return {
    functions: {
      encode: (value) => patcher.patchDialect(dialect, new Uint8Array(), value.value),
      decode(text, options) {
        const { contents } = readDialect(dialect, sourceText(text.bytes(), decodeOptions(options)));
        return withSpellings(documentOf(dialect, contents, "spelled"), dialect.spelling);
      },
      patch: (text, value) => patcher.patchDialect(dialect, text.bytes(), value.value),
    },
  };
}
