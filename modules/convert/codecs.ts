/** The codec of each format in formats.ts, for host code. */
import type { ModuleDefinition } from "../../runtime/binding/mod.ts";
import defer * as configparser from "./dialects/rows/configparser.ts";
import defer * as env from "./dialects/rows/env.ts";
import defer * as gitconfig from "./dialects/rows/gitconfig.ts";
import defer * as properties from "./dialects/rows/properties.ts";
import defer * as ssh from "./dialects/rows/ssh.ts";
import defer * as systemd from "./dialects/rows/systemd.ts";
import defer * as ini from "./ini/mod.ts";
import defer * as json from "./json/mod.ts";
import defer * as toml from "./toml/mod.ts";
import defer * as yaml from "./yaml/mod.ts";

export const CODECS: Record<string, { definition: ModuleDefinition }> = {
  ini,
  json,
  toml,
  yaml,
  configparser,
  env,
  gitconfig,
  properties,
  ssh,
  systemd,
};
