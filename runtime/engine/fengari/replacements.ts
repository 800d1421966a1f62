/** Ward's side of `link/substitutions.ts`: what the patched library calls, with fengari's signatures. */
import { power } from "../power.ts";
import { lua, type State, type Value } from "./core.ts";
import { Unwinding } from "./errors.ts";
import { enterLoop } from "./numeric_for.ts";
import * as access from "./stdlib/access.ts";
import { resizeStack } from "./threads.ts";
import { floatModulo } from "./values/float.ts";
import * as integers from "./values/integer.ts";
import { numberToText, parseNumeral } from "./values/numeral.ts";
import * as strings from "./values/string.ts";
import { nextAt, rawSet, Table } from "./values/table.ts";

export function supplyReplacements(): void {
  lua.supply({
    ATTRIBUTE_MESSAGE: "<const> and <close> need Lua 5.4 (pass --engine lua54)",
    Unwinding,
    enterLoop,
    luaD_reallocstack: resizeStack,

    OVERFLOW_MESSAGE: integers.OVERFLOW_MESSAGE,
    bitwiseAnd: integers.bitwiseAnd,
    bitwiseOr: integers.bitwiseOr,
    bitwiseXor: integers.bitwiseXor,
    exactInteger: integers.exactInteger,
    integerOperand: integers.integerOperand,
    overflows: integers.overflows,
    lua_numbertointeger: integers.floatToInteger,
    luaV_div: integers.floorDivide,
    luaV_imul: integers.multiply,
    luaV_mod: integers.modulo,
    luaV_shiftl: integers.shiftLeft,

    power,
    luai_nummod: (_: State, left: number, right: number) => floatModulo(left, right),
    luaO_str2num: (bytes: Uint8Array, result: Value) =>
      parseNumeral(strings.bytesToText(bytes), result) ? bytes.length + 1 : 0,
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
    luaH_getint: (table: Table, key: number) => table.getNumber(key),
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
