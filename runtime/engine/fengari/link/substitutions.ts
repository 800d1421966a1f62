/**
 * Every change to fengari's text. What takes more than a line is TypeScript: see `../replacements.ts`.
 */
import type { Substitution } from "./linker.ts";

function edit(file: string, ...edits: [find: string | RegExp, put: string][]): Substitution[] {
  return edits.map(([find, put]) => ({ file, find, put }));
}

/** Removes functions from the table that lists a library. */
function without(file: string, names: string): Substitution[] {
  return names.split(" ").map((name) => ({ file, find: new RegExp(`^ +"${name}": .*\n`, "gm"), put: "" }));
}

const linking = [
  // Shims for old browsers.
  { find: /\bluastring_from\(/g, put: "new Uint8Array(" },
  { find: /\bluastring_of\(/g, put: "Uint8Array.of(" },
  { find: /\bluastring_indexOf\((\w+), /g, put: "$1.indexOf(" },
  ...edit("luaconf", [/\bconf\.\w+ \|\| /g, ""]),
  ...edit("lauxlib", [/\btypeerror\b/g, "luaL_typeerror"], [/^const __name .*/gm, ""]),
  ...edit("ldo", [/cl = lundump\..*/g, ""]),
  ...without("lbaselib", "collectgarbage dofile load loadfile next print tonumber tostring type"),
  ...without("lmathlib", "random randomseed"),
  ...without("ltablib", "concat pack"),
];

const integers = [
  ...edit(
    "luaconf",
    ["= 2147483647", "= Number.MAX_SAFE_INTEGER"],
    ["= -2147483648", "= Number.MIN_SAFE_INTEGER"],
  ),
  ...edit(
    "lvm",
    [/\((\(op1\.value [-+] op2\.value\)|\(-op\.value\))\|0\)/g, "(exactInteger$1)"],
    ["numberop1 & numberop2", "bitwiseAnd(numberop1, numberop2)"],
    ["numberop1 | numberop2", "bitwiseOr(numberop1, numberop2)"],
    ["numberop1 ^ numberop2", "bitwiseXor(numberop1, numberop2)"],
    [
      /op\.ttisinteger\(\)(\) \{\s+\S+\()~op\.value/g,
      "integerOperand(op) !== false$1exactInteger(-1 - op.value)",
    ],
    // As in 5.4, the operators leave strings to the string metatable, which keeps "10" + 1 an integer.
    [/\((numberop\d?) = tonumber\((op\d?)\)\) !== false/g, "($1 = $2.value, $2.ttisnumber())"],
    [/(?<=numberop\d = )tointeger/g, "integerOperand"],
    [/(?<=case OP_FORPREP: \{)[^]*?(?=break;)/g, "if (!enterLoop(L, ra)) ci.l_savedpc += i.sBx + 1;"],
    ["+ step)|0", "+ step)"],
    ["chgivalue(idx)", "chgivalue(exactInteger(idx))"],
  ),
  ...edit(
    "lobject",
    [/(\((?:v1|0) [-+] v\d\))\|0/g, "exactInteger$1"],
    ["(v1 & v2)", "bitwiseAnd(v1, v2)"],
    ["(v1 | v2)", "bitwiseOr(v1, v2)"],
    ["(v1 ^ v2)", "bitwiseXor(v1, v2)"],
    ["(~0 ^ v1)", "exactInteger(-1 - v1)"],
  ),
  { find: /Math\.pow(?=\((?:numberop1|v1),)/g, put: "power" },
  ...edit(
    "lcode",
    // An overflow is left for the running program to raise, if it gets there.
    ["!validop(op, v1, v2)", "overflows(() => validop(op, v1, v2)) || !validop(op, v1, v2)"],
    [/luaO_arith\(null.*\)/g, "if (overflows(() => $&)) return 0"],
    // Keeps the constants 1 and 1.0 apart.
    ["(LUA_TLIGHTUSERDATA, n)", "(LUA_TLIGHTUSERDATA, BigInt(n))"],
  ),
  ...edit(
    "llex",
    [
      /if \((luaO_str2num\(.*\)) === 0\)/g,
      `if (overflows(() => $1)) lexerror(ls, to_luastring(OVERFLOW_MESSAGE), TK_INT);\n $&`,
    ],
  ),
  ...edit("lmathlib", ["(-n)|0", "-n"], ["% d)|0", "% d) + 0"]),
  ...edit("ltablib", ["aux_getn(L, 1, TAB_RW) + 1", "exactInteger($&)"]),
];

const stringsAndTables = [
  // `luaL_getmetafield` takes text.
  ...edit("lauxlib", ["arg, __name", 'arg, "__name"']),
  ...edit("lbaselib", [/to_luastring\(("__\w+"), true\)/g, "$1"]),
  ...edit("ltm", [/new luaS_new\(L, to_luastring\((".*"), true\)\)/g, "luaS_newliteral(L, $1)"]),
  ...edit(
    "llex",
    ["luaS_hash(e)", "String.fromCharCode(...e)"],
    ["ls.z = z;", "$& ls.strings = new Map();"],
  ),
  ...edit(
    "lvm",
    [/for \(; n > 0; n--\) \{[^}]*\}/g, "h.setList(last - n, L.stack, ra + 1, n);"],
    [/let buff = new Uint8Array\(tl\);[^]*?luaS_bless\(L, buff\)/g, "let ts = joinStrings(L, top - n, top)"],
    // One look-up instead of two.
    [/let slot = (luaH_get\(L, h, key\));\s+if \(!slot/g, "if (h.metatable === null || !$1"],
  ),
];

const checkpoints = edit("lvm", [
  /if \(L\.hookmask & [^}]*\}/g,
  "if (--L.l_G.pace.left < 0) L.l_G.pace.beforeInstruction(L);",
]);

const errors = [
  ...edit(
    "ldo",
    [/let lj = \{[^}]*\}/g, "let lj = new Unwinding(L.errorJmp)"],
    [/lua_pushcfunction\(L, atnativeerror\);[^]*?, 1\);/g, "atnativeerror(L, e);"],
  ),
  { find: /(?<="[^"\n]*)\bJS(?=[- \]][^"\n]*")/g, put: "C" },
  ...edit("lauxlib", ["calls..)", "calls...)"]),
  // A checkpoint can suspend a function before its first instruction.
  ...edit("ldebug", ["lineinfo[currentpc(ci)]", "lineinfo[Math.max(currentpc(ci), 0)]"]),
  // Token 60 is `<`.
  ...edit("lparser", [
    /(?<=const localstat = [^]{0,200})nvars\+\+;/g,
    "$& if (ls.t.token === 60) luaX_syntaxerror(ls, to_luastring(ATTRIBUTE_MESSAGE));",
  ]),
];

const asInLua54 = [
  // `__pairs` may yield.
  ...edit("lbaselib", ["lua_call(L, 1, 3)", "lua_callk(L, 1, 3, 0, () => 3)"]),
  // Bitwise operators refuse strings.
  ...edit("ltm", ["n1 !== false && n2 !== false", "p1.ttisnumber() && p2.ttisnumber()"]),
  ...edit("ltm", [/let n\d = tonumber.*/g, ""]),
  ...edit("ldebug", ["tonumber(p1) === false", "!p1.ttisnumber()"]),
  // A `__call` may itself be a callable table.
  ...edit("ldo", ["!tm.ttisfunction(tm)", "tm.ttisnil()"]),
  // Wording.
  ...edit("lbaselib", [
    /luaL_argcheck\(L, (.*), (\d), "(\w+ or \w+) expected"\)/g,
    'if (!($1)) luaL_typeerror(L, $2, "$3")',
  ]),
  ...edit("lparser", ["<%s> at line %d not inside a loop", "%s outside loop at line %d"]),
  // Each evaluation of `function` gives a new value.
  ...edit("lvm", [/getcached\(p, cl.*\)/g, "null"], ["p.cache = ncl;", ""]),
  ...edit(
    "llex",
    // `\u{...}` goes up to 2^31.
    [/r = \(r << 4\)( \+ luaO_hexavalue\(ls\.current\);)/g, "r = r * 16$1"],
    ["r <= 0x10FFFF", "r <= 0x7FFFFFFF"],
    // `3x` is one malformed number.
    ["let obj = new TValue();", "if (lislalpha(ls.current)) save_and_next(ls); $&"],
    // One past the reserved words is `//`.
    [/kidx <= 22/g, "kidx < 22"],
  ),
];

const speed = [
  // Assertions, which a release build of Lua leaves out too.
  {
    find:
      /(?<![\w.])(?:lualib\.)?(?:lua_assert|api_check|api_checknelems|fengari_argcheck\w*|checkresults)\([^;]*\);/g,
    put: ";",
  },
  // Stack slots are made once (see `luaD_reallocstack`) and then reused.
  { find: /for \(let i=L\.top; i>=.*\s+delete L\.stack\[i\];/g, put: "" },
  { find: /delete \w+\.stack\[(.*)\];/g, put: "$1;" },
  ...edit("lapi", ["adjust_top(L, newtop);", "while (L.top < newtop) lua_pushnil(L); L.top = newtop;"]),
  ...edit("ldo", [/^const adjust_top = [^]*?^\};/gm, ""]),
  { find: /adjust_top\(L, ([^;]*)\);/g, put: "L.top = $1;" },
  ...edit(
    "lstate",
    [/L1\.stack = new Array\((\w+)\)/g, "L1.stack = []; luaD_reallocstack(L1, $1)"],
    // NaN would make V8 store these indices as floats.
    [/= NaN/g, "= 0"],
    ["this.c_ctx = null;", "this.c_ctx = 0; this.extra = 0;"],
  ),
  // A frozen value has a shape of its own, which slows every read of a value.
  ...edit("lobject", ["Object.freeze(luaO_nilobject);", ""]),
  // The VM's loop is too large for V8 to inline even its smallest helpers.
  ...edit(
    "lvm",
    [/\bR([AB])\(L, base, i\)/g, "(base + i.$1)"],
    [/\bRK([BC])\(L, base, k, i\)/g, "(i.$1 > 255 ? k[i.$1 - 256] : L.stack[base + i.$1])"],
    [/\b(op\d?|L\.stack\[ra\])\.ttisinteger\(\)/g, "($1.type === LUA_TNUMINT)"],
    [/\bsetobjs2s\(L, ([^,]+), (.*)\);/g, "setobj2s(L, $1, L.stack[$2]);"],
    [
      /^( +)setobj2s\(L, ([^,]+), (.*)\);/gm,
      "$1{ const target = L.stack[$2], origin = $3; target.type = origin.type; target.value = origin.value; }",
    ],
  ),
  // Otherwise a loop that catches errors shrinks and regrows the stack on each turn.
  ...edit("ldo", [
    "goodsize < L.stack.length",
    "Math.min(4 * goodsize + 1000, LUAI_MAXSTACK) < L.stack.length",
  ]),
  // Hooks are never set: see `checkpoints`.
  ...edit("ldo", [/if \(L\.hookmask & \w+\)\n.*/g, ""]),
  // V8 compiles a function in parentheses at once, which puts it in Deno's code cache.
  { find: /^(const \w+ = )(function[^]*?^\});/gm, put: "$1($2);" },
  // Reads the frame once per call instead of once per instruction.
  ...edit("lvm", ["let i = ci.l_code[ci.l_savedpc++];", "for (;;) { $&"]),
  ...edit("lvm", [/case OP_EXTRAARG: \{[^}]*\}/g, "}"]),
];

export const substitutions: Substitution[] = [
  ...linking,
  ...integers,
  ...stringsAndTables,
  ...checkpoints,
  ...errors,
  ...asInLua54,
  ...speed,
];
