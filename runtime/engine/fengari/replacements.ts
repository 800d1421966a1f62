/** Ward's side of `link/substitutions.ts`: what the patched library calls, with fengari's signatures. */
import { lua, type State, type Value } from "./core.ts";
import { Unwinding } from "./errors.ts";
import { enterGenericLoop, jump, leaveLoops, unwindTo } from "./generic_for.ts";
import { enterLoop, nextTurn } from "./numeric_for.ts";
import { calculate, integerOperators } from "./operators.ts";
import * as access from "./stdlib/access.ts";
import { checkInteger } from "./stdlib/stack.ts";
import { resizeStack } from "./threads.ts";
import { floatModulo } from "./values/float.ts";
import { floatToInteger } from "./values/integer.ts";
import { numberToText, parseNumeral, toFloat, toInteger } from "./values/numeral.ts";
import * as strings from "./values/string.ts";
import { nextAt, rawSet, Table } from "./values/table.ts";

/** `onWideLiteral` is called as the compiler reads an integer beyond ±(2^53 - 1). */
export function supplyReplacements(onWideLiteral?: () => void): void {
  lua.supply({
    ATTRIBUTE_MESSAGE: "<const> and <close> need Lua 5.4 (pass --engine lua54)",
    Unwinding,
    luaD_reallocstack: resizeStack,

    dojump: jump,
    enterGenericLoop,
    enterLoop,
    leaveLoops,
    nextTurn,
    unwindTo,

    integerOperators,
    luai_nummod: (_: State, left: number, right: number) => floatModulo(left, right),
    luaO_arith: calculate,
    tointeger: toInteger,
    tonumber: toFloat,
    lua_numbertointeger: floatToInteger,
    luaL_checkinteger: checkInteger,
    luaO_str2num(bytes: Uint8Array, literal: Value) {
      if (!parseNumeral(strings.bytesToText(bytes), literal)) return 0;
      if (typeof literal.value === "bigint") onWideLiteral?.();
      return bytes.length + 1;
    },
    luaO_tostring: (_: State, cell: Value) => strings.setString(cell, strings.fromText(numberToText(cell))),

    joinStrings: strings.joinStrings,
    l_strcmp: strings.compare,
    luaS_bless: (_: State, bytes: Uint8Array) => strings.fromBytes(bytes),
    luaS_eqlngstr: strings.areEqual,
    luaS_hashlongstr: (string: strings.LuaString) => string.text(),
    luaS_new: (_: State, bytes: Uint8Array) => strings.fromText(strings.bytesToText(bytes)),
    luaS_newliteral: (_: State, unicode: string) => strings.fromUnicode(unicode),
    luaX_newstring: strings.internToken,

    Table,
    luaH_get: (_: State, table: Table, key: Value) => table.get(key),
    luaH_getint: (table: Table, key: number) => table.getInteger(key),
    luaH_getn: (table: Table) => table.array.length,
    luaH_getstr: (table: Table, key: strings.LuaString) => table.getText(key.text()),
    luaH_new: () => new Table(),
    luaH_next: nextAt,
    luaH_setfrom: rawSet,
    luaH_setint: (table: Table, key: number, value: Value) => table.setInteger(key, value),

    ipairsaux: access.nextItem,
    lua_geti: access.pushItem,
    lua_seti: access.popItem,
    luaL_getmetafield: access.pushMetafield,
    sort_comp: access.sortsBefore,
  });
}
