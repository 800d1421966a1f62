import defs from "fengari/src/defs.js" with { type: "text" };
import lapi from "fengari/src/lapi.js" with { type: "text" };
import lauxlib from "fengari/src/lauxlib.js" with { type: "text" };
import lbaselib from "fengari/src/lbaselib.js" with { type: "text" };
import lcode from "fengari/src/lcode.js" with { type: "text" };
import lcorolib from "fengari/src/lcorolib.js" with { type: "text" };
import ldebug from "fengari/src/ldebug.js" with { type: "text" };
import ldo from "fengari/src/ldo.js" with { type: "text" };
import lfunc from "fengari/src/lfunc.js" with { type: "text" };
import ljstype from "fengari/src/ljstype.js" with { type: "text" };
import llex from "fengari/src/llex.js" with { type: "text" };
import llimits from "fengari/src/llimits.js" with { type: "text" };
import lmathlib from "fengari/src/lmathlib.js" with { type: "text" };
import lobject from "fengari/src/lobject.js" with { type: "text" };
import lopcodes from "fengari/src/lopcodes.js" with { type: "text" };
import lparser from "fengari/src/lparser.js" with { type: "text" };
import lstate from "fengari/src/lstate.js" with { type: "text" };
import lstring from "fengari/src/lstring.js" with { type: "text" };
import ltable from "fengari/src/ltable.js" with { type: "text" };
import ltablib from "fengari/src/ltablib.js" with { type: "text" };
import ltm from "fengari/src/ltm.js" with { type: "text" };
import luaconf from "fengari/src/luaconf.js" with { type: "text" };
import lvm from "fengari/src/lvm.js" with { type: "text" };
import lzio from "fengari/src/lzio.js" with { type: "text" };
import { link } from "./link/linker.ts";
import { EXPORTED, SUPPLIED } from "./link/names.ts";
import { substitutions } from "./link/substitutions.ts";

/** The body of a function that returns the linked library. */
export function patchedSource(): string {
  return link({
    files: {
      luaconf,
      defs,
      llimits,
      ljstype,
      lopcodes,
      lzio,
      lobject,
      lstring,
      ltable,
      lfunc,
      ltm,
      lstate,
      ldo,
      ldebug,
      lvm,
      llex,
      lcode,
      lparser,
      lapi,
      lauxlib,
      lbaselib,
      lcorolib,
      lmathlib,
      ltablib,
    },
    substitutions,
    constants: constants(),
    supplied: SUPPLIED,
    exported: EXPORTED,
  });
}

/** Type tags, statuses and opcodes. V8 turns a `switch` into a jump table only if its cases are literals. */
function constants(): Map<string, number> {
  const definitions: Record<string, object> = {};
  new Function("module", "require", defs)({ exports: definitions }, () => ({ LUAI_MAXSTACK: 1_000_000 }));
  const named: [string, unknown][] = Object.entries({
    ...definitions,
    ...definitions.constant_types,
    ...definitions.thread_status,
  });
  const operators = (lopcodes + lcode).matchAll(/^ +(OPR?_\w+): +(\d+)/gm);
  return new Map([
    ...named.filter((entry): entry is [string, number] => typeof entry[1] === "number"),
    ...operators.map(([, name, value]) => [name, Number(value)] as const),
  ]);
}
