/** `ward.script`: a thin and strict layer over the other modules. binding/signature.ts checks its calls. */
import { type ModuleDefinition, scriptFrame } from "../../runtime/binding/mod.ts";
import { searchBesideScript } from "../../runtime/stdlib/mod.ts";
import * as commands from "./commands.ts";
import * as download from "./download.ts";
import * as files from "./files.ts";
import * as config from "./config.ts";
import * as itself from "./itself.ts";
import * as lines from "./lines.ts";
import { makeGlobalsStrict } from "./strict_globals.ts";
import * as waiting from "./waiting.ts";
import defer * as advice from "./advice.ts";

export const definition: ModuleDefinition = {
  functions: {
    ...commands.functions,
    ...config.functions,
    ...download.functions,
    ...files.functions,
    ...itself.functions,
    ...lines.functions,
    ...waiting.functions,
  },
  values: itself.values,
  isClosed: true,
  adviceFor: (field) => advice.adviceFor(field),

  onRequire() {
    searchBesideScript();
    const chunk = scriptFrame()?.chunk;
    if (chunk !== undefined) makeGlobalsStrict(chunk);
  },
};
