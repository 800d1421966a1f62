/** Reads Lua's records of the calls in progress. */
import type { Frame, FunctionInfo, StackLevel } from "../api.ts";
import type { StatePointer } from "./c_api.ts";
import { Debug } from "./layout.ts";
import type { Machine } from "./machine.ts";

export class CallStack {
  readonly #machine: Machine;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #record: number;
  readonly #sourceAndLine: number;
  /** With `>`, for the function on top of the stack; one byte on, for a level. */
  readonly #everything: number;

  constructor(machine: Machine, constant: (text: string) => number) {
    this.#machine = machine;
    this.#record = machine.c.malloc(Debug.size);
    this.#sourceAndLine = constant("Sl");
    this.#everything = constant(">SlnutfL");
  }

  frame(L: StatePointer, level: number): Frame | undefined {
    const { c } = this.#machine;
    if (!c.lua_getstack(L, level, this.#record)) return undefined;
    c.lua_getinfo(L, this.#sourceAndLine, this.#record);
    return this.#readFrame();
  }

  getInfo(L: StatePointer, at?: StackLevel): FunctionInfo | undefined {
    const machine = this.#machine;
    const record = this.#record;
    if (at && !machine.c.lua_getstack(at.thread as StatePointer, at.level, record)) return undefined;
    // The record names its call, so `L` can ask for another thread, and gets what is pushed.
    machine.c.lua_getinfo(L, this.#everything + (at ? 1 : 0), record);
    const { chunk, source, line } = this.#readFrame();
    const name = machine.read(record + Debug.name);
    return {
      source: chunk,
      short_src: source,
      currentline: line,
      linedefined: machine.read(record + Debug.linedefined),
      lastlinedefined: machine.read(record + Debug.lastlinedefined),
      what: this.#textAt(machine.read(record + Debug.what)),
      name: name === 0 ? undefined : this.#textAt(name),
      namewhat: this.#textAt(machine.read(record + Debug.namewhat)),
      nups: machine.bytes[record + Debug.nups],
      nparams: machine.bytes[record + Debug.nparams],
      isvararg: machine.bytes[record + Debug.isvararg] !== 0,
      istailcall: machine.bytes[record + Debug.istailcall] !== 0,
      ftransfer: 0,
      ntransfer: 0,
    };
  }

  #readFrame(): Frame {
    const machine = this.#machine;
    const chunk = machine.read(this.#record + Debug.source);
    return {
      chunk: this.#textAt(chunk, chunk + machine.read(this.#record + Debug.srclen)),
      source: this.#textAt(this.#record + Debug.shortSrc),
      line: machine.read(this.#record + Debug.currentline),
    };
  }

  #textAt(start: number, end = this.#machine.bytes.indexOf(0, start)): string {
    return this.#decoder.decode(this.#machine.bytes.subarray(start, end));
  }
}
