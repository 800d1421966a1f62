/** The dialects' modules. They are declared with `ward.convert`, so each loads its rules only when called. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions } from "../codec.ts";
import type { Dialect } from "./dialect.ts";
import defer * as decoder from "./decode.ts";
import defer * as patcher from "./patcher.ts";
import defer * as configparserRow from "./rows/configparser.ts";
import defer * as envRow from "./rows/env.ts";
import defer * as gitconfigRow from "./rows/gitconfig.ts";
import defer * as propertiesRow from "./rows/properties.ts";
import defer * as sshRow from "./rows/ssh.ts";
import defer * as systemdRow from "./rows/systemd.ts";

export const configparser = defineDialect(configparserRow);
export const env = defineDialect(envRow);
export const gitconfig = defineDialect(gitconfigRow);
export const properties = defineDialect(propertiesRow);
export const ssh = defineDialect(sshRow);
export const systemd = defineDialect(systemdRow);

function defineDialect(row: { dialect: Dialect }): ModuleDefinition {
  return {
    functions: {
      encode: (value) => patcher.patchDialect(row.dialect, new Uint8Array(), value.value),
      decode: (text, options) => decoder.decodeDialect(row.dialect, text.bytes(), decodeOptions(options)),
      patch: (text, value) => patcher.patchDialect(row.dialect, text.bytes(), value.value),
    },
  };
}
