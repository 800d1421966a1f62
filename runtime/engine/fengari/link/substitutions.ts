/**
 * Every change to fengari's text, under its reason, in the order applied. What takes more than a line is
 * TypeScript: see `../replacements.ts`. `deno task fengari` writes out the result.
 */
import { EVERY_FILE, type Substitution, type Substitutions } from "./linker.ts";

/** Removes functions from the table that lists a library. */
function without(file: string, ...names: string[]): Substitution {
  return [file, names.length, new RegExp(`^ +"(?:${names.join("|")})": .*\n`, "gm"), ""];
}

const linking: Substitutions = {
  "Deno needs no shims for old browsers": [
    [EVERY_FILE, 3, /\bluastring_from\(/g, "new Uint8Array("],
    [EVERY_FILE, 2, /\bluastring_of\(/g, "Uint8Array.of("],
    [EVERY_FILE, 6, /\bluastring_indexOf\((\w+), /g, "$1.indexOf("],
  ],
  "The environment must not configure the engine": [["luaconf", 4, /\bconf\.\w+ \|\| /g, ""]],
  "The files share one scope, so a name may be declared only once": [
    ["lauxlib", 3, /\btypeerror\b/g, "luaL_typeerror"],
    ["lauxlib", 1, /^const __name .*/gm, ""],
  ],
  "Binary chunks are never loaded": [["ldo", 1, /cl = lundump\..*/g, ""]],
  "Ward has its own versions of these functions, or none": [
    without(
      "lbaselib",
      "collectgarbage",
      "dofile",
      "load",
      "loadfile",
      "print",
      "tonumber",
      "tostring",
      "type",
    ),
    without("lmathlib", "random", "randomseed"),
    without("ltablib", "concat", "pack"),
  ],
};

const integers: Substitutions = {
  "Integers end at 2^53 - 1, not at 32 bits": [
    ["luaconf", 1, "= 2147483647", "= Number.MAX_SAFE_INTEGER"],
    ["luaconf", 1, "= -2147483648", "= Number.MIN_SAFE_INTEGER"],
  ],
  "Arithmetic is exact or raises, where fengari wraps at 32 bits": [
    ["lvm", 3, /\((\(op1\.value [-+] op2\.value\)|\(-op\.value\))\|0\)/g, "(exactInteger$1)"],
    ["lobject", 3, /(\((?:v1|0) [-+] v\d\))\|0/g, "exactInteger$1"],
    ["lmathlib", 1, "(-n)|0", "-n"],
    ["lmathlib", 1, "% d)|0", "% d) + 0"],
    ["ltablib", 1, "aux_getn(L, 1, TAB_RW) + 1", "exactInteger($&)"],
  ],
  "JavaScript's bitwise operators have only 32 bits": [
    [EVERY_FILE, 2, /\((numberop|v)1 & \w+2\)/g, "(bitwiseAnd($11, $12))"],
    [EVERY_FILE, 2, /\((numberop|v)1 \| \w+2\)/g, "(bitwiseOr($11, $12))"],
    [EVERY_FILE, 2, /\((numberop|v)1 \^ \w+2\)/g, "(bitwiseXor($11, $12))"],
    ["lvm", 1, /op\.ttisinteger\(\)(?=\) \{\s+\S+\(~)/g, "integerOperand(op) !== false"],
    [EVERY_FILE, 2, /~(op\.value)|~0 \^ (v1)/g, "exactInteger(-1 - $1$2)"],
  ],
  "As in 5.4, operators leave strings to the string metatable, which keeps '10' + 1 an integer": [
    ["lvm", 15, /\((numberop\d?) = tonumber\((op\d?)\)\) !== false/g, "($1 = $2.value, $2.ttisnumber())"],
    ["lvm", 10, /(?<=numberop\d = )tointeger/g, "integerOperand"],
  ],
  "A numeric `for` starts as in 5.4, and its counter does not wrap": [
    [
      "lvm",
      1,
      /(?<=case OP_FORPREP: \{)[^]*?(?=break;)/g,
      "if (!enterLoop(L, ra)) ci.l_savedpc += i.sBx + 1;",
    ],
    ["lvm", 1, "+ step)|0", "+ step)"],
    ["lvm", 1, "chgivalue(idx)", "chgivalue(exactInteger(idx))"],
  ],
  "1 ^ NaN is 1 in C": [[EVERY_FILE, 2, /Math\.pow(?=\((?:numberop1|v1),)/g, "power"]],
  "An overflow among constants is left for the running program to raise, if it gets there": [
    ["lcode", 1, "!validop(op, v1, v2)", "overflows(() => validop(op, v1, v2)) || $&"],
    ["lcode", 1, /luaO_arith\(null.*\)/g, "if (overflows(() => $&)) return 0"],
  ],
  "The constants 1 and 1.0 stay apart": [
    ["lcode", 1, "(LUA_TLIGHTUSERDATA, n)", "(LUA_TLIGHTUSERDATA, BigInt(n))"],
  ],
  "A literal beyond the range is a syntax error, so that `auto` picks lua54": [
    [
      "llex",
      1,
      /luaO_str2num\(.*\)(?= === 0)/g,
      "(overflows(() => $&) ? lexerror(ls, to_luastring(OVERFLOW_MESSAGE), TK_INT) : $&)",
    ],
  ],
};

const stringsAndTables: Substitutions = {
  "Ward's strings are looked up and joined as text, not as bytes": [
    ["lauxlib", 1, "arg, __name", 'arg, "__name"'],
    ["lbaselib", 3, /to_luastring\(("__\w+"), true\)/g, "$1"],
    ["ltm", 24, /new luaS_new\(L, to_luastring\((".*"), true\)\)/g, "luaS_newliteral(L, $1)"],
    ["llex", 1, "luaS_hash(e)", "String.fromCharCode(...e)"],
    ["llex", 1, "ls.z = z;", "$& ls.strings = new Map();"],
    [
      "lvm",
      1,
      /let buff = new Uint8Array\(tl\);[^]*?luaS_bless\(L, buff\)/g,
      "let ts = joinStrings(L, top - n, top)",
    ],
  ],
  "A constructor fills the array part in order, nils included": [
    ["lvm", 1, /for \(; n > 0; n--\) \{[^}]*\}/g, "h.setList(last - n, L.stack, ra + 1, n);"],
  ],
  "Stack slots are made once, in `resizeStack`, and Ward's library writes into them": [
    [EVERY_FILE, 2, /for \(let i=L\.top; i>=.*\s+delete L\.stack\[i\];/g, ""],
    [EVERY_FILE, 27, /delete \w+\.stack\[(.*)\];/g, "$1;"],
    ["lapi", 1, "adjust_top(L, newtop);", "while (L.top < newtop) lua_pushnil(L); L.top = newtop;"],
    [EVERY_FILE, 15, /adjust_top\(L, ([^;]*)\);/g, "L.top = $1;"],
    ["lstate", 1, /L1\.stack = new Array\((\w+)\)/g, "L1.stack = []; luaD_reallocstack(L1, $1)"],
  ],
};

const errorsAndLimits: Substitutions = {
  "A countdown to the host's checkpoint takes the place of hooks": [
    ["lvm", 1, /if \(L\.hookmask & [^}]*\}/g, "if (--L.l_G.pace.left < 0) L.l_G.pace.beforeInstruction(L);"],
  ],
  "A checkpoint can suspend a function before its first instruction": [
    ["ldebug", 1, "lineinfo[currentpc(ci)]", "lineinfo[Math.max(currentpc(ci), 0)]"],
  ],
  "The host must tell Lua's unwinding from other exceptions": [
    ["ldo", 1, /let lj = \{[^}]*\}/g, "let lj = new Unwinding(L.errorJmp)"],
  ],
  "A JavaScript exception becomes a message, and never reaches Lua as an object": [
    ["ldo", 1, /lua_pushcfunction\(L, atnativeerror\);[^]*?, 1\);/g, "atnativeerror(L, e);"],
  ],
  "`local x <close>` says which engine it needs (token 60 is `<`)": [
    [
      "lparser",
      1,
      /(?<=const localstat = [^]{0,200})nvars\+\+;/g,
      "$& if (ls.t.token === 60) luaX_syntaxerror(ls, to_luastring(ATTRIBUTE_MESSAGE));",
    ],
  ],
};

const asInLua54: Substitutions = {
  "Messages are worded as in 5.4": [
    [EVERY_FILE, 7, /(?<="[^"\n]*)\bJS(?=[- \]][^"\n]*")/g, "C"],
    ["lauxlib", 1, "calls..)", "calls...)"],
    [
      "lbaselib",
      2,
      /luaL_argcheck\(L, (.*), (\d), "(\w+ or \w+) expected"\)/g,
      'if (!($1)) luaL_typeerror(L, $2, "$3")',
    ],
    ["lparser", 1, "<%s> at line %d not inside a loop", "%s outside loop at line %d"],
  ],
  "`__pairs` may yield": [["lbaselib", 1, "lua_call(L, 1, 3)", "lua_callk(L, 1, 3, 0, () => 3)"]],
  "An operator's error blames a string, even one that looks like a number": [
    ["ltm", 1, "n1 !== false && n2 !== false", "p1.ttisnumber() && p2.ttisnumber()"],
    ["ltm", 2, /let n\d = tonumber.*/g, ""],
    ["ldebug", 1, "tonumber(p1) === false", "!p1.ttisnumber()"],
  ],
  "A `__call` may itself be a callable table": [["ldo", 1, "!tm.ttisfunction(tm)", "tm.ttisnil()"]],
  "Each evaluation of `function` gives a new value": [
    ["lvm", 1, /getcached\(p, cl.*\)/g, "null"],
    ["lvm", 1, "p.cache = ncl;", ""],
  ],
  "`\\u{...}` goes up to 2^31": [
    ["llex", 1, /r = \(r << 4\)( \+ luaO_hexavalue\(ls\.current\);)/g, "r = r * 16$1"],
    ["llex", 1, "r <= 0x10FFFF", "r <= 0x7FFFFFFF"],
  ],
  "`3x` is one malformed number": [
    ["llex", 1, "let obj = new TValue();", "if (lislalpha(ls.current)) save_and_next(ls); $&"],
  ],
  "One past the reserved words is `//`, which is no name": [["llex", 2, "kidx <= 22", "kidx < 22"]],
};

/** Each gains 3% or more: see docs/upgrading.md. */
const speed: Substitutions = {
  "A release build of Lua leaves out its assertions too": [
    [
      EVERY_FILE,
      183,
      /(?<![\w.])(?:lualib\.)?(?:lua_assert|api_check|api_checknelems|fengari_argcheck\w*|checkresults)\([^;]*\);/g,
      ";",
    ],
  ],
  "NaN would make V8 store these indices as floats": [
    ["lstate", 9, "= NaN", "= 0"],
    ["lstate", 1, "this.c_ctx = null;", "this.c_ctx = 0; this.extra = 0;"],
  ],
  "The VM's loop is too large for V8 to inline even its smallest helpers": [
    ["lvm", 10, /\bR([AB])\(L, base, i\)/g, "(base + i.$1)"],
    ["lvm", 37, /\bRK([BC])\(L, base, k, i\)/g, "(i.$1 > 255 ? k[i.$1 - 256] : L.stack[base + i.$1])"],
  ],
  "A loop that catches errors would shrink and regrow the stack on each turn": [
    ["ldo", 1, "goodsize < L.stack.length", "Math.min(4 * goodsize + 1000, LUAI_MAXSTACK) < L.stack.length"],
  ],
};

export const substitutions = [linking, integers, stringsAndTables, errorsAndLimits, asInLua54, speed];
