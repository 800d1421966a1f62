/** Argument checks for the standard functions that work on the stack, worded as Lua words them. */
import { decodeLossy } from "../base/bytes.ts";
import { LuaType, type Thread } from "./api.ts";
import { positioned } from "./position.ts";
import { lua } from "./state.ts";

/** From `LuaType.None` up. */
const TYPE_NAMES = "no value,nil,boolean,userdata,number,string,table,function,userdata,thread".split(",");

export function raise(L: Thread, message: string): never {
  lua.pushText(L, positioned(message, L));
  return lua.error(L);
}

export class StackArguments {
  /** What is pushed later is no argument. */
  readonly #count: number;

  constructor(readonly L: Thread, readonly functionName: string) {
    this.#count = lua.getTop(L);
  }

  type(index: number): number {
    return index > this.#count ? LuaType.None : lua.type(this.L, index);
  }

  isNil(index: number): boolean {
    return this.type(index) <= LuaType.Nil;
  }

  check(index: number, type: number, name: string): void {
    if (this.type(index) !== type) this.expected(index, name);
  }

  number(index: number): number {
    return lua.toFloat(this.L, this.#numeric(index));
  }

  /** Rounded if it is beyond ±2^53. */
  integer(index: number): number {
    const at = this.#numeric(index);
    const value = lua.toFloat(this.L, at);
    if (lua.isInteger(this.L, at) || (Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63)) {
      return value;
    }
    return this.fail(index, "number has no integer representation");
  }

  expected(index: number, name: string): never {
    return this.fail(index, `${name} expected, got ${TYPE_NAMES[this.type(index) + 1]}`);
  }

  fail(index: number, problem: string): never {
    return raise(this.L, `bad argument #${index} to '${this.functionName}' (${problem})`);
  }

  /** The index of the argument as a number. For a numeral, that is a new slot. */
  #numeric(index: number): number {
    const { L } = this;
    const type = this.type(index);
    if (type === LuaType.Number) return index;
    const isNumeral = type === LuaType.String && lua.pushNumeral(L, decodeLossy(lua.toBytes(L, index)));
    return isNumeral ? lua.getTop(L) : this.expected(index, "number");
  }
}
