/** Open files by their OS number, which Deno's own files do not tell. `Deno.Command` takes it for a stream. */
import defer * as nodeFs from "node:fs";
import defer * as nodeTty from "node:tty";
import { checked, cString, libcSymbols, type Symbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";

/** Children get it only when it is one of their streams, and then share its offset. */
export interface Descriptor {
  readonly fd: number;
  /** Gives null at the end. */
  readSync(buffer: Uint8Array): number | null;
  /** Cannot be called off. */
  read(buffer: Uint8Array): Promise<number | null>;
  writeSync(bytes: Uint8Array): number;
  isTerminal(): boolean;
  /** Does nothing the second time. */
  close(): void;
}

export interface Ends {
  reader: Descriptor;
  writer: Descriptor;
}

const DECLARATIONS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  readAside: { name: "read", parameters: ["i32", "buffer", "usize"], result: "isize", nonblocking: true },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  close: { parameters: ["i32"], result: "i32" },
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
  isatty: { parameters: ["i32"], result: "i32" },
  // Its third parameter is variadic. Apple's ARM ABI puts those on the stack, where a ninth one goes.
  fcntl: { parameters: ["i32", "i32", "i64", "i64", "i64", "i64", "i64", "i64", "i64"], result: "i32" },
  pipe2: { parameters: ["buffer", "i32"], result: "i32", optional: true },
  memfd_create: { parameters: ["buffer", "u32"], result: "i32", optional: true },
} as const;
type Libc = Symbols<typeof DECLARATIONS>;
const libc = libcSymbols(DECLARATIONS);

const [O_RDONLY, O_WRONLY, O_RDWR] = [0, 1, 2];
const [O_APPEND, O_NONBLOCK, O_NOCTTY, O_CLOEXEC] = Deno.build.os === "darwin"
  ? [0x8, 0x4, 0x20000, 0x1000000]
  : [0x400, 0x800, 0x100, 0x80000];
const F_SETFL = 4;
const SEEK_CUR = 1;
const MFD_CLOEXEC = 1;
/** Replaces the number, which the next file to be opened gets, so that a late use fails instead. */
const CLOSED = -1;

/** The standard streams work as usual, wherever they lead. */
function isOutputOfDryRun(path: string): boolean {
  return sandbox.dryRun !== undefined && /^\/dev\/(std(out|err)|fd\/[12])$/.test(path);
}

/** What the C library is to open for a script's path, or a refusal. */
export function pathToOpen(path: string, options: Deno.OpenOptions): string {
  if (isOutputOfDryRun(path)) return path;
  const permitted = sandbox.permittedPath(path, options);
  return sandbox.dryRun?.streamPath(permitted, options) ?? permitted;
}

/** Opens `path` as `Deno.openSync` would, with the same errors and under the same permissions. */
export function openDescriptor(path: string, options: Deno.OpenOptions = { read: true }): Descriptor {
  // This creates or empties the file, and waits for the other end of a FIFO, so the second open need not.
  using _allowed = isOutputOfDryRun(path) ? undefined : Deno.openSync(path, options);
  path = pathToOpen(path, options);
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

/** The process's terminal, for writing, which Deno opens only with every permission. Throws if there is none. */
export function openScreen(): Pick<Descriptor, "writeSync"> {
  const c = libc();
  if (c) return adoptDescriptor(checked(() => c.open(cString("/dev/tty"), O_WRONLY | O_NOCTTY | O_CLOEXEC)));
  return Deno.openSync(Deno.build.os === "windows" ? "CONOUT$" : "/dev/tty", { write: true });
}

/** Wraps a descriptor that is already open, such as one from a libc call. FFI must be at hand. */
export function adoptDescriptor(fd: number): Descriptor {
  return new LibcDescriptor(fd, libc()!);
}

/** Moves the offset of `fd` back. False for a pipe, and without FFI. */
export function seekBack(fd: number, bytes: number): boolean {
  return (libc()?.lseek(fd, BigInt(-bytes), SEEK_CUR) ?? -1) >= 0;
}

/** Undefined without FFI. Linux only, as is all that uses it, though newer macOS has `pipe2` too. */
export function openPipe(): Ends | undefined {
  const pipe2 = Deno.build.os === "linux" && libc()?.pipe2;
  if (!pipe2) return undefined;
  const ends = new Int32Array(2);
  checked(() => pipe2(ends, O_CLOEXEC));
  return { reader: adoptDescriptor(ends[0]), writer: adoptDescriptor(ends[1]) };
}

/** An empty file that has no name, and goes when both its ends are closed. Without FFI it needs the temp directory. */
export function openScratchFile(): Ends {
  const inMemory = openMemoryFile();
  if (inMemory) return inMemory;
  const path = Deno.makeTempFileSync({ prefix: "ward-" });
  let reader: Descriptor | undefined;
  try {
    reader = openDescriptor(path);
    return { reader, writer: openDescriptor(path, { append: true }) };
  } catch (error) {
    reader?.close();
    throw error;
  } finally {
    Deno.removeSync(path);
  }
}

/** Linux only, with /proc mounted: that is the way to a second offset into the file. */
function openMemoryFile(): Ends | undefined {
  const c = libc();
  const fd = c?.memfd_create?.(cString("ward"), MFD_CLOEXEC) ?? -1;
  if (!c || fd === -1) return undefined;
  const appending = c.open(cString(`/proc/self/fd/${fd}`), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (appending !== -1) return { reader: adoptDescriptor(fd), writer: adoptDescriptor(appending) };
  c.close(fd);
}

class LibcDescriptor implements Descriptor {
  constructor(public fd: number, readonly c: Libc) {}

  readSync(buffer: Uint8Array): number | null {
    return checked(() => this.c.read(this.fd, buffer as BufferSource, BigInt(buffer.length))) || null;
  }

  async read(buffer: Uint8Array): Promise<number | null> {
    const count = Number(await this.c.readAside(this.fd, buffer as BufferSource, BigInt(buffer.length)));
    // The cause of a failure stays on the other thread; reading again here brings it out.
    return count === -1 ? this.readSync(buffer) : count || null;
  }

  writeSync(bytes: Uint8Array): number {
    return checked(() => this.c.write(this.fd, bytes as BufferSource, BigInt(bytes.length)));
  }

  isTerminal(): boolean {
    return this.c.isatty(this.fd) === 1;
  }

  close(): void {
    if (this.fd !== CLOSED) this.c.close(this.fd);
    this.fd = CLOSED;
  }
}

class NodeDescriptor implements Descriptor {
  constructor(public fd: number) {}

  readSync(buffer: Uint8Array): number | null {
    return nodeFs.readSync(this.fd, buffer) || null;
  }

  read(buffer: Uint8Array): Promise<number | null> {
    return new Promise((resolve, reject) =>
      nodeFs.read(
        this.fd,
        buffer,
        0,
        buffer.length,
        null,
        (error, count) => error ? reject(error) : resolve(count || null),
      )
    );
  }

  writeSync(bytes: Uint8Array): number {
    return nodeFs.writeSync(this.fd, bytes);
  }

  isTerminal(): boolean {
    return this.fd !== CLOSED && nodeTty.isatty(this.fd);
  }

  close(): void {
    if (this.fd !== CLOSED) nodeFs.closeSync(this.fd);
    this.fd = CLOSED;
  }
}
