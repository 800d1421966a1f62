/** One instance of the WebAssembly module: its exports, its memory, and the little it may ask of the system. */

import glue from "wasmoon/dist/glue.wasm" with { type: "bytes" };
import type { CApi } from "./c_api.ts";
import { type CallbackName, CALLBACKS, glueChanges } from "./patches.ts";
import { patchModule, relayModule } from "./wasm_format.ts";

const PAGE_SIZE = 65536;
const STDERR = 2;
/** `errno` values as WASI numbers them. */
const Errno = { None: 0, BadDescriptor: 8, Io: 29, NotSupported: 52 } as const;

export class Machine {
  readonly c: CApi;
  /** Views of the memory. Any call that allocates may replace them, so never hold one across a call. */
  bytes!: Uint8Array;
  #words!: Int32Array;

  constructor() {
    const module = new WebAssembly.Module(patchModule(glue, glueChanges()));
    const granted: WebAssembly.ModuleImports = {
      emscripten_resize_heap: (size: number) => this.#growTo(size >>> 0),
      // Without the os library, Lua reads the clock only to seed `math.random` and its string hashes.
      emscripten_date_now: () => Math.random() * 2 ** 62,
      fd_write: this.#writeWarning.bind(this),
    };
    const refuse = () => -Errno.NotSupported;
    const system = new Proxy(granted, { get: (_, name: string) => granted[name] ?? refuse });
    const instance = new WebAssembly.Instance(module, { env: system, wasi_snapshot_preview1: system });
    this.c = instance.exports as unknown as CApi;
    this.#renewViews();
    this.c.__wasm_call_ctors();
  }

  /** Must be called once, before Lua runs. */
  connect(host: Record<CallbackName, CallableFunction>): void {
    const imports = { host } as WebAssembly.Imports;
    const relay = new WebAssembly.Instance(new WebAssembly.Module(relayModule(CALLBACKS)), imports);
    const table = this.c.__indirect_function_table;
    for (const name of Object.keys(CALLBACKS)) table.set(table.grow(1), relay.exports[name] as () => void);
  }

  /** The `int` or pointer at `address`. The memory ends at 2 GiB, so pointers are never negative. */
  read(address: number): number {
    return this.#words[address >> 2];
  }

  write(address: number, value: number): void {
    this.#words[address >> 2] = value;
  }

  #renewViews(): void {
    this.bytes = new Uint8Array(this.c.memory.buffer);
    this.#words = new Int32Array(this.c.memory.buffer);
  }

  #growTo(size: number): boolean {
    const current = this.bytes.length;
    // Growing is slow and untouched pages are free, so ask for plenty first.
    for (const wanted of [size + current, size + current / 16, size]) {
      try {
        this.c.memory.grow(Math.ceil((wanted - current) / PAGE_SIZE));
      } catch {
        continue;
      }
      this.#renewViews();
      return true;
    }
    return false;
  }

  /** WASI's `fd_write`, which only `warn` reaches. */
  #writeWarning(descriptor: number, vectors: number, count: number, writtenAddress: number): number {
    if (descriptor !== STDERR) return Errno.BadDescriptor;
    let written = 0;
    for (let vector = vectors; written === 0 && vector < vectors + 8 * count; vector += 8) {
      const start = this.read(vector);
      try {
        written = Deno.stderr.writeSync(this.bytes.subarray(start, start + this.read(vector + 4)));
      } catch {
        return Errno.Io;
      }
    }
    this.write(writtenAddress, written);
    return Errno.None;
  }
}
