/** Moves strings and integers in and out of stack slots directly: the C API would cost a copy or a bigint each. */

import type { StatePointer } from "./c_api.ts";
import {
  CallInfo,
  CClosure,
  GcObject,
  Global,
  LuaString,
  REGISTRY_INDEX,
  State,
  Tag,
  Value,
} from "./layout.ts";
import type { Machine } from "./machine.ts";

const WORD = 2 ** 32;
/** Up to this length a loop copies faster than a call into V8's runtime. */
const LOOP_COPY = 64;
/** Deno allocates each `ArrayBuffer` outside V8's heap, which is slow, so small strings share one. */
const SLAB_SIZE = 8192;
const LARGEST_IN_SLAB = SLAB_SIZE / 8;
const SCRATCH_SIZE = 8192;
const MAX_UTF8_BYTES_PER_UNIT = 3;

export class Slots {
  readonly #machine: Machine;
  /** Holds a small string on its way in. Lua copies it before any other code can run. */
  readonly #scratch: number;
  readonly #encoder = new TextEncoder();
  #slab = new ArrayBuffer(0);
  #slabUsed = SLAB_SIZE;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#scratch = machine.c.malloc(SCRATCH_SIZE);
  }

  /** The slot of the function that `L` is running. */
  functionSlot(L: StatePointer): number {
    return this.#machine.read(this.#machine.read(L + State.ci) + CallInfo.func);
  }

  /** Lua's `index2value`. */
  at(L: StatePointer, index: number): number {
    const machine = this.#machine;
    const top = machine.read(L + State.top);
    if (index > 0) {
      const slot = this.functionSlot(L) + index * Value.size;
      return slot < top ? slot : machine.read(L + State.global) + Global.nilvalue;
    }
    if (index > REGISTRY_INDEX) return top + index * Value.size;
    if (index === REGISTRY_INDEX) return machine.read(L + State.global) + Global.registry;
    return machine.read(this.functionSlot(L)) + CClosure.upvalue + (REGISTRY_INDEX - index - 1) * Value.size;
  }

  /** The address of the collectable object at `index`. */
  objectAt(L: StatePointer, index: number): number {
    return this.#machine.read(this.at(L, index));
  }

  toInteger(L: StatePointer, index: number): number | bigint {
    const machine = this.#machine;
    const slot = this.at(L, index);
    if (machine.bytes[slot + Value.tag] === Tag.integer) {
      const low = machine.read(slot);
      const high = machine.read(slot + 4);
      if (high === low >> 31) return low;
    }
    const exact = machine.c.lua_tointegerx(L, index, 0);
    return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
  }

  pushInteger(L: StatePointer, value: number | bigint): boolean {
    if (typeof value === "bigint") {
      if (BigInt.asIntN(64, value) !== value) return false;
      this.#machine.c.lua_pushinteger(L, value);
      return true;
    }
    if (!(value >= -(2 ** 63) && value < 2 ** 63)) return false;
    this.#machine.write(this.#push(L, Tag.integer, value) + 4, Math.floor(value / WORD));
    return true;
  }

  toBytes(L: StatePointer, index: number): Uint8Array {
    const machine = this.#machine;
    const contents = machine.c.lua_tolstring(L, index, 0);
    if (contents === 0) return new Uint8Array(0);
    const { bytes } = machine;
    const header = contents - LuaString.contents;
    const length = bytes[header + GcObject.tag] === Tag.shortString
      ? bytes[header + LuaString.shrlen]
      : machine.read(header + LuaString.lnglen);
    if (length > LARGEST_IN_SLAB) return bytes.slice(contents, contents + length);
    const copy = this.#takeFromSlab(length);
    if (length > LOOP_COPY) copy.set(bytes.subarray(contents, contents + length));
    else for (let i = 0; i < length; i++) copy[i] = bytes[contents + i];
    return copy;
  }

  /** Returns the address of the string's contents, which Lua ends with a zero. */
  pushBytes(L: StatePointer, source: Uint8Array): number {
    const { length } = source;
    if (length <= LuaString.maxShortLength) {
      const { bytes, c } = this.#machine;
      for (let i = 0; i < length; i++) bytes[this.#scratch + i] = source[i];
      return c.lua_pushlstring(L, this.#scratch, length);
    }
    const contents = this.#pushLongString(L, length);
    this.#machine.bytes.set(source, contents);
    return contents;
  }

  /** Returns the same as `pushBytes`. */
  pushText(L: StatePointer, text: string): number {
    if (text.length * MAX_UTF8_BYTES_PER_UNIT > SCRATCH_SIZE) {
      return this.pushBytes(L, this.#encoder.encode(text));
    }
    const { bytes, c } = this.#machine;
    const scratch = this.#scratch;
    const length = text.length <= LOOP_COPY && this.#copyAscii(text, scratch)
      ? text.length
      : this.#encoder.encodeInto(text, bytes.subarray(scratch, scratch + SCRATCH_SIZE)).written;
    return c.lua_pushlstring(L, scratch, length);
  }

  #takeFromSlab(length: number): Uint8Array {
    if (this.#slabUsed + length >= SLAB_SIZE) {
      this.#slab = new ArrayBuffer(SLAB_SIZE);
      this.#slabUsed = 0;
    }
    const taken = new Uint8Array(this.#slab, this.#slabUsed, length);
    this.#slabUsed += length;
    return taken;
  }

  #copyAscii(text: string, address: number): boolean {
    const { bytes } = this.#machine;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 0x7f) return false;
      bytes[address + i] = unit;
    }
    return true;
  }

  /** Pushes a string whose contents are still to be written, and returns their address. */
  #pushLongString(L: StatePointer, length: number): number {
    const machine = this.#machine;
    if (machine.read(machine.read(L + State.global) + Global.GCdebt) > 0) machine.c.luaC_step(L);
    // A length that wraps around must still be one that no allocation can meet.
    const string = machine.c.luaS_createlngstrobj(L, Math.min(length, WORD / 2));
    this.#push(L, Tag.longString | Tag.collectable, string);
    return string + LuaString.contents;
  }

  #push(L: StatePointer, tag: number, firstWord: number): number {
    const machine = this.#machine;
    const slot = machine.read(L + State.top);
    machine.write(slot, firstWord);
    machine.bytes[slot + Value.tag] = tag;
    machine.write(L + State.top, slot + Value.size);
    return slot;
  }
}
