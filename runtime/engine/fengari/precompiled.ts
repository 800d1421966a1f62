/**
 * A compiled chunk as JSON, and back. The bundle carries embedded Lua in this form, since fengari takes about a
 * millisecond to compile a kilobyte in a process that has just started. Nothing is left out, so errors read the same.
 */
import { decodeLossy } from "../../base/bytes.ts";
import { Status } from "../api.ts";
import { type Instruction, lua, type Proto, type State, Tag, type Value } from "./core.ts";
import { parseNumeral } from "./values/numeral.ts";
import { fromText, fromUnicode, type LuaString, textOf } from "./values/string.ts";

/** A number is a numeral in an array, which keeps 1 apart from 1.0. */
type Constant = string | boolean | null | [string];

interface Stored {
  header: [parameters: number, isVararg: boolean, registers: number, firstLine: number, lastLine: number];
  code: number[];
  lines: number[];
  constants: Constant[];
  upvalues: [name: string, isLocal: boolean, index: number][];
  locals: [name: string, start: number, end: number][];
  functions: Stored[];
}

const JUMP_BIAS = 2 ** 17 - 1;

export function precompile(L: State, source: Uint8Array, chunkName: string): string {
  const status = lua.luaL_loadbufferx(L, source, source.length, chunkName, "t");
  const { value } = L.stack[--L.top];
  if (status !== Status.Ok) throw new SyntaxError(decodeLossy((value as LuaString).getstr()));
  return JSON.stringify(store((value as { p: Proto }).p));
}

/** Pushes the function that compiling the source would give. */
export function pushPrecompiled(L: State, json: string, chunkName: string): void {
  const closure = new lua.LClosure(L, 1);
  closure.p = restore(L, JSON.parse(json), fromUnicode(chunkName));
  lua.lua_pushglobaltable(L);
  const slot = L.stack[L.top - 1];
  closure.upvals[0] = new lua.TValue(slot.type, slot.value);
  slot.type = Tag.Closure;
  slot.value = closure;
}

function store(proto: Proto): Stored {
  const { numparams, is_vararg, maxstacksize, linedefined, lastlinedefined } = proto;
  return {
    header: [numparams, is_vararg, maxstacksize, linedefined, lastlinedefined],
    code: proto.code.map(({ code }) => code),
    lines: proto.lineinfo,
    constants: proto.k.map(storeConstant),
    upvalues: proto.upvalues.map(({ name, instack, idx }) => [name.text(), instack, idx]),
    locals: proto.locvars.map(({ varname, startpc, endpc }) => [varname.text(), startpc, endpc]),
    functions: proto.p.map(store),
  };
}

function storeConstant(constant: Value): Constant {
  const { type, value } = constant;
  if (type === Tag.String) return textOf(constant);
  if (type === Tag.Float) return [(value as number).toExponential().replace("Infinity", "1e999")];
  return constant.ttisnumber() ? [`${value}`] : value as boolean | null;
}

/** Arrays are indexed rather than destructured, which V8's interpreter does several times faster. */
function restore(L: State, stored: Stored, source: LuaString): Proto {
  const proto = new lua.Proto(L);
  const { header } = stored;
  proto.numparams = header[0];
  proto.is_vararg = header[1];
  proto.maxstacksize = header[2];
  proto.linedefined = header[3];
  proto.lastlinedefined = header[4];
  proto.source = source;
  proto.lineinfo = stored.lines;
  for (const code of stored.code) proto.code.push(decodeInstruction(code));
  for (const constant of stored.constants) proto.k.push(restoreConstant(constant));
  for (const inner of stored.functions) proto.p.push(restore(L, inner, source));
  proto.upvalues = stored.upvalues.map((row) => ({ instack: row[1], idx: row[2], name: fromText(row[0]) }));
  proto.locvars = stored.locals.map((row) => ({ varname: fromText(row[0]), startpc: row[1], endpc: row[2] }));
  return proto;
}

/** The fields are in the compiler's order, so that the VM sees one shape. */
function decodeInstruction(code: number): Instruction {
  return {
    code,
    opcode: code & 0x3f,
    A: code >> 6 & 0xff,
    B: code >>> 23,
    C: code >> 14 & 0x1ff,
    Bx: code >>> 14,
    Ax: code >>> 6,
    sBx: (code >>> 14) - JUMP_BIAS,
  };
}

function restoreConstant(constant: Constant): Value {
  if (typeof constant === "string") return new lua.TValue(Tag.String, fromText(constant));
  if (typeof constant === "boolean") return new lua.TValue(Tag.Boolean, constant);
  const value = new lua.TValue(Tag.Nil, null);
  if (constant) parseNumeral(constant[0], value);
  return value;
}
