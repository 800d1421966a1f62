/** Open files by their OS number, which Deno's own files do not tell. `Deno.Command` takes it for a stream. */
import defer * as nodeFs from "node:fs";
import defer * as nodeTty from "node:tty";
import { checked, cString, libcSymbols, type Symbols } from "./libc.ts";

/** Children get it only when it is one of their streams, and then share its offset. */
export interface Descriptor {
  readonly fd: number;
  /** Gives null at the end. */
  readSync(buffer: Uint8Array): number | null;
  writeSync(bytes: Uint8Array): number;
  isTerminal(): boolean;
  /** Does nothing the second time. */
  close(): void;
}

const DECLARATIONS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  close: { parameters: ["i32"], result: "i32" },
  isatty: { parameters: ["i32"], result: "i32" },
  // Its third parameter is variadic. Apple's ARM ABI puts those on the stack, where a ninth one goes.
  fcntl: { parameters: ["i32", "i32", "i64", "i64", "i64", "i64", "i64", "i64", "i64"], result: "i32" },
  memfd_create: { parameters: ["buffer", "u32"], result: "i32", optional: true },
} as const;
type Libc = Symbols<typeof DECLARATIONS>;
const libc = libcSymbols(DECLARATIONS);

const [O_RDONLY, O_WRONLY, O_RDWR] = [0, 1, 2];
const [O_APPEND, O_NONBLOCK, O_NOCTTY, O_CLOEXEC] = Deno.build.os === "darwin"
  ? [0x8, 0x4, 0x20000, 0x1000000]
  : [0x400, 0x800, 0x100, 0x80000];
const F_SETFL = 4;
const MFD_CLOEXEC = 1;

/** Opens `path` as `Deno.openSync` would, with the same errors and under the same permissions. */
export function openDescriptor(path: string, options: Deno.OpenOptions = { read: true }): Descriptor {
  // This creates or empties the file, and waits for the other end of a FIFO, so the second open need not.
  using _allowed = Deno.openSync(path, options);
  const access = !(options.write || options.append) ? O_RDONLY : options.read ? O_RDWR : O_WRONLY;
  const c = libc();
  if (!c) {
    return new NodeDescriptor(
      nodeFs.openSync(path, access | (options.append ? nodeFs.constants.O_APPEND : 0)),
    );
  }
  const fd = checked(() => c.open(cString(path), access | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
  const flags = BigInt(options.append ? O_APPEND : 0);
  c.fcntl(fd, F_SETFL, flags, 0n, 0n, 0n, 0n, 0n, flags);
  return new LibcDescriptor(fd, c);
}

/** Takes over a descriptor that a libc call returned, so FFI must be at hand. */
export function adoptDescriptor(fd: number): Descriptor {
  return new LibcDescriptor(fd, libc()!);
}

/** The two ends of an empty file that has no name and goes when both are closed. */
export function openScratchFile(): { reader: Descriptor; writer: Descriptor } {
  const c = libc();
  const memory = c?.memfd_create?.(cString("ward"), MFD_CLOEXEC) ?? -1;
  const path = memory === -1 ? Deno.makeTempFileSync({ prefix: "ward-" }) : `/proc/self/fd/${memory}`;
  try {
    const reader = openDescriptor(path);
    try {
      return { reader, writer: openDescriptor(path, { append: true }) };
    } catch (error) {
      reader.close();
      throw error;
    }
  } finally {
    if (memory === -1) Deno.removeSync(path);
    else c!.close(memory);
  }
}

class LibcDescriptor implements Descriptor {
  #isOpen = true;

  constructor(readonly fd: number, readonly c: Libc) {}

  readSync(buffer: Uint8Array): number | null {
    return checked(() => this.c.read(this.fd, buffer as BufferSource, BigInt(buffer.length))) || null;
  }

  writeSync(bytes: Uint8Array): number {
    return checked(() => this.c.write(this.fd, bytes as BufferSource, BigInt(bytes.length)));
  }

  isTerminal(): boolean {
    return this.c.isatty(this.fd) === 1;
  }

  close(): void {
    if (this.#isOpen) this.c.close(this.fd);
    this.#isOpen = false;
  }
}

class NodeDescriptor implements Descriptor {
  #isOpen = true;

  constructor(readonly fd: number) {}

  readSync(buffer: Uint8Array): number | null {
    return nodeFs.readSync(this.fd, buffer) || null;
  }

  writeSync(bytes: Uint8Array): number {
    return nodeFs.writeSync(this.fd, bytes);
  }

  isTerminal(): boolean {
    return nodeTty.isatty(this.fd);
  }

  close(): void {
    if (this.#isOpen) nodeFs.closeSync(this.fd);
    this.#isOpen = false;
  }
}
