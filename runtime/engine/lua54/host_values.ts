/**
 * The functions and objects that Lua holds for the host. Each closure or userdata carries an index into an array;
 * a `Map` by address would be simpler, but under this much churn V8 keeps its dead entries until a major collection.
 */

import type { StackFunction } from "../api.ts";
import type { StatePointer } from "./c_api.ts";
import { CClosure, GcObject, Tag, Userdata, Value } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { pointerTo } from "./patches.ts";
import type { Slots } from "./slots.ts";

const INDEX_SIZE = 4;

export class HostValues {
  readonly #machine: Machine;
  readonly #slots: Slots;
  readonly #hostFunction = pointerTo("hostFunction");
  readonly #values: (object | undefined)[] = [];
  /** The address of the Lua object that holds each value. It tells ours from those of Lua's own libraries. */
  readonly #holders: number[] = [];
  readonly #freeIndices: number[] = [];

  constructor(machine: Machine, slots: Slots) {
    this.#machine = machine;
    this.#slots = slots;
  }

  pushFunction(L: StatePointer, fn: StackFunction, upvalues: number): void {
    // One more upvalue, a nil, has room for the index.
    this.#machine.c.lua_pushnil(L);
    this.#machine.c.lua_pushcclosure(L, this.#hostFunction, upvalues + 1);
    this.#hold(this.#slots.objectAt(L, -1), fn);
  }

  pushObject(L: StatePointer, object: object): void {
    this.#machine.c.lua_newuserdatauv(L, INDEX_SIZE, 1);
    this.#hold(this.#slots.objectAt(L, -1), object);
  }

  objectAt(L: StatePointer, index: number): object {
    return this.#heldBy(this.#slots.objectAt(L, index));
  }

  /** The C function behind every host function. */
  call(L: StatePointer): number {
    return (this.#heldBy(this.#machine.read(this.#slots.functionSlot(L))) as StackFunction)(L);
  }

  /** Called as Lua frees any C closure or userdata. Returns what it held, if it was one of ours. */
  release(holder: number): object | undefined {
    const index = this.#machine.read(this.#indexAddress(holder));
    if (this.#holders[index] !== holder) return undefined;
    const value = this.#values[index];
    this.#values[index] = undefined;
    this.#holders[index] = 0;
    this.#freeIndices.push(index);
    return value;
  }

  #hold(holder: number, value: object): void {
    const index = this.#freeIndices.pop() ?? this.#values.length;
    this.#values[index] = value;
    this.#holders[index] = holder;
    this.#machine.write(this.#indexAddress(holder), index);
  }

  #heldBy(holder: number): object {
    return this.#values[this.#machine.read(this.#indexAddress(holder))]!;
  }

  #indexAddress(holder: number): number {
    const { bytes } = this.#machine;
    if (bytes[holder + GcObject.tag] === Tag.userdata) return holder + Userdata.afterOneUserValue;
    return holder + CClosure.upvalue + (bytes[holder + CClosure.nupvalues] - 1) * Value.size;
  }
}
