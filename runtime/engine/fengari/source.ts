import defs from "fengari/src/defs.js" with { type: "text" };
import fengaricore from "fengari/src/fengaricore.js" with { type: "text" };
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
import lstrlib from "fengari/src/lstrlib.js" with { type: "text" };
import ltable from "fengari/src/ltable.js" with { type: "text" };
import ltablib from "fengari/src/ltablib.js" with { type: "text" };
import ltm from "fengari/src/ltm.js" with { type: "text" };
import lua from "fengari/src/lua.js" with { type: "text" };
import luaconf from "fengari/src/luaconf.js" with { type: "text" };
import lutf8lib from "fengari/src/lutf8lib.js" with { type: "text" };
import lvm from "fengari/src/lvm.js" with { type: "text" };
import lzio from "fengari/src/lzio.js" with { type: "text" };

const files = {
  defs,
  fengaricore,
  lapi,
  lauxlib,
  lbaselib,
  lcode,
  lcorolib,
  ldebug,
  ldo,
  lfunc,
  ljstype,
  llex,
  llimits,
  lmathlib,
  lobject,
  lopcodes,
  lparser,
  lstate,
  lstring,
  lstrlib,
  ltable,
  ltablib,
  ltm,
  lua,
  luaconf,
  lutf8lib,
  lvm,
  lzio,
};

/** The body of a function that returns the linked library. */
export function patchedSource(): string {
  const modules = Object.entries(files).map(([name, text]) => `"./${name}.js"(module, require) {${text}\n}`);
  return `
    const process = undefined;
    const modules = {${modules.join(",").replace("process.env.FENGARICONF ?", "false ?")}};
    const loaded = { "./ldump.js": {}, "./lundump.js": {}, "./lualib.js": {}, "sprintf-js": { sprintf } };
    function sprintf(format, value) {
      const [, flags, width, precision, kind] = /%([-+ #0]*)(\\d*)(?:\\.(\\d*))?(.)/.exec(format);
      const text = kind === "f" ? value.toFixed(precision ?? 6)
        : kind === "e" ? value.toExponential(precision ?? 6)
        : kind === "g" ? String(Number(value.toPrecision(precision ?? 6)))
        : kind === "x" ? value.toString(16)
        : kind === "X" ? value.toString(16).toUpperCase()
        : kind === "o" ? value.toString(8)
        : String(value).slice(0, kind === "s" ? precision : undefined);
      return flags.includes("-") ? text.padEnd(width) : text.padStart(width, flags.includes("0") ? "0" : " ");
    }
    function require(name) {
      if (!loaded[name]) modules[name]({ exports: loaded[name] = {} }, require);
      return loaded[name];
    }
    return Object.assign({}, ...Object.keys(modules).map(require));`;
}
