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
    without("lmathlib", "abs", "fmod", "random", "randomseed", "ult"),
    without("ltablib", "concat", "insert", "move", "pack", "remove", "unpack"),
  ],
};

const numbers: Substitutions = {
  "Integers have 64 bits. The VM keeps the common cases of an operator, and `operators.ts` has the rest": [
    [
      "lvm",
      3,
      /(?<=case OP_(POW|UNM|BNOT): \{)[^}]*\} else[^]*?(?=break;)/g,
      "luaO_arith(L, OP_$1 - OP_ADD, RKB(L, base, k, i), RKC(L, base, k, i), L.stack[ra]);",
    ],
    [
      "lvm",
      10,
      /if \(.*\s+L\.stack\[ra\]\.setivalue.*(?<=case OP_(\w+): \{[^}]*let op2[^}]*)/g,
      "if (op1.ttisinteger() && op2.ttisinteger()) { L.stack[ra].setivalue(integerOperators.$1(op1.value, op2.value, L));",
    ],
    ["lvm", 12, /\((numberop\d) = tonumber\((op\d)\)\) !== false/g, 'typeof ($1 = $2.value) === "number"'],
    [
      "lvm",
      11,
      /luaT_trybinTM\(L, op1, op2, L\.stack\[ra\], TMS\.TM_(\w+)\)/g,
      "luaO_arith(L, OP_$1 - OP_ADD, op1, op2, L.stack[ra])",
    ],
  ],
  "The counter of a numeric `for` has 64 bits too, and does not wrap": [
    ["lvm", 1, /(?<=case OP_FORLOOP: \{)[^]*?(?=break;)/g, "if (nextTurn(L, ra)) ci.l_savedpc += i.sBx;"],
  ],
  "A float can equal an integer that is a bigint": [
    ["lvm", 1, "(t1.value === t2.value) ? 1 : 0", "t1.value == t2.value ? 1 : 0"],
  ],
  "The constants 1 and 1.0 stay apart": [
    ["lcode", 1, "(LUA_TLIGHTUSERDATA, n)", "(LUA_TLIGHTUSERDATA, BigInt(n))"],
  ],
};

const loops: Substitutions = {
  "Both kinds of `for` start as in 5.4, with one instruction: see `numeric_for.ts` and `generic_for.ts`": [
    ["lparser", 1, /(?<=let prep = )isnum \? (.*) : luaK_jump\(fs\)/g, "$1"],
    [
      "lvm",
      1,
      /(?<=case OP_FORPREP: \{)[^]*?(?=break;)/g,
      `
      if (ci.l_code[ci.l_savedpc + i.sBx].opcode === OP_TFORCALL) enterGenericLoop(L, ra, i.sBx);
      else if (!enterLoop(L, ra)) ci.l_savedpc += i.sBx + 1;`,
    ],
  ],
  "A generic `for` takes a fourth value, and ends with a jump that closes it": [
    [
      "lparser",
      1,
      /adjust_assign\(ls, 3, (.*)([^}]*)/g,
      "adjust_assign(ls, 4, $1 fs.freereg--; $2 luaK_patchtohere(fs, luaK_jump(fs));",
    ],
    ["lstate", 1, "this.l_code = null;", "$& this.openLoop = null;"],
  ],
  "A return closes the open loops, so a tail call from one is an ordinary call": [
    ["lvm", 1, "case OP_RETURN: {", "$& if (ci.openLoop !== null) leaveLoops(L, -1);"],
    ["lvm", 1, "let nci = L.ci;", "if (ci.openLoop !== null) { ci = L.ci; continue newframe; } $&"],
  ],
  "An error closes the open loops": [[
    "ldo",
    2,
    /(?<=seterrorobj\(.*\s+)L\.ci = (\w+);/g,
    "unwindTo(L, $1);",
  ]],
  "A jump or return whose `__close` has yielded is run again": [
    ["lvm", 1, "switch (op) {", "$& case OP_JMP: case OP_RETURN: ci.l_savedpc--; break;"],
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

/** Each gains 3% or more: see docs/architecture.md. */
const speed: Substitutions = {
  "Assertions cost time, and some hold integers to 32 bits": [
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
    ["lvm", 8, /\bR([AB])\(L, base, i\)/g, "(base + i.$1)"],
    ["lvm", 41, /\bRK([BC])\(L, base, k, i\)/g, "(i.$1 > 255 ? k[i.$1 - 256] : L.stack[base + i.$1])"],
  ],
  "The records of calls are used again, as in C": [
    [
      "lstate",
      1,
      /let ci = new CallInfo\(\);([^}]*)ci\.next = null;(?=\s+L\.ci = ci;\s+return)/g,
      "let ci = L.ci.next ?? new CallInfo();$1ci.openLoop = null;",
    ],
    ["ldo", 1, "L.ci.next = null;", ""],
  ],
  "A loop that catches errors would shrink and regrow the stack on each turn": [
    ["ldo", 1, "goodsize < L.stack.length", "Math.min(4 * goodsize + 1000, LUAI_MAXSTACK) < L.stack.length"],
  ],
};

export const substitutions = [linking, numbers, loops, stringsAndTables, errorsAndLimits, asInLua54, speed];
