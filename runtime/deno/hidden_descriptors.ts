/**
 * Gives descriptors to a child as its standard streams, and as nothing else.
 *
 * `Deno.Command` takes a descriptor's number, but the child then also gets a stray copy under another number.
 * A daemon would hold a pipe open through it for ever, though it has redirected its output. Inherited streams
 * have no such copy, so the descriptors take the place of those for the moment of the start.
 */
import { decodeLossy } from "../base/bytes.ts";
import { quietly } from "../base/errors.ts";
import { checked, cString, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";

type Stream = "inherit" | "null" | "piped" | number;
type Streams = Record<"stdin" | "stdout" | "stderr", Stream>;

const libc = libcSymbols({
  dup3: { parameters: ["i32", "i32", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  fcntl: { name: "fcntl", parameters: ["i32", "i32", "i32"], result: "i32" },
  lock: { name: "fcntl", parameters: ["i32", "i32", "buffer"], result: "i32" },
  readlink: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  memfd_create: { parameters: ["buffer", "u32"], result: "i32" },
});

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const O_CLOEXEC = 0x80000;
const MFD_CLOEXEC = 1;
const FD_CLOEXEC = 1;
const [F_GETFD, F_SETLK, F_OFD_GETLK, F_DUPFD_CLOEXEC] = [1, 6, 36, 1030];
const [F_WRLCK, F_UNLCK] = [1, 2];
/** Enough of a file's name to pass over most descriptors that cannot be a copy. */
const LINK_BYTES = 32;

/** Each of Deno's threads keeps copies of stdout and stderr for its children to inherit. */
let copies: { stdout?: number; stderr?: number } | undefined;

export function canGiveCleanly(): boolean {
  copies ??= findCopies();
  return copies.stdout !== undefined && copies.stderr !== undefined;
}

/** Calls `start` with what to tell `Deno.Command`, so that its child has `streams`. */
export function withChildStreams<T>(streams: Streams, start: (streams: Streams) => T): T {
  const { stdin, stdout, stderr } = streams;
  if (![stdin, stdout, stderr].some(isNumber) || !canGiveCleanly()) return start(streams);
  const c = libc()!;
  const ownStdin = isNumber(stdin) ? checked(() => c.fcntl(STDIN, F_DUPFD_CLOEXEC, 0)) : undefined;
  const lend = (stream: Stream, place: number): Stream => {
    if (!isNumber(stream)) return stream;
    put(stream, place);
    return "inherit";
  };
  try {
    return start({
      stdin: lend(stdin, STDIN),
      stdout: lend(stdout, copies!.stdout!),
      stderr: lend(stderr, copies!.stderr!),
    });
  } finally {
    if (isNumber(stdout)) put(STDOUT, copies!.stdout!);
    if (isNumber(stderr)) put(STDERR, copies!.stderr!);
    if (ownStdin !== undefined) {
      put(ownStdin, STDIN);
      c.close(ownStdin);
    }
  }
}

function isNumber(stream: Stream): stream is number {
  return typeof stream === "number";
}

/** In one step, so that the number is never free for another thread to take. */
function put(fd: number, place: number): void {
  checked(() => libc()!.dup3(fd, place, place === STDIN ? 0 : O_CLOEXEC));
}

function findCopies(): NonNullable<typeof copies> {
  const isGranted = (name: "read" | "run") => Deno.permissions.querySync({ name }).state === "granted";
  // Deno refuses a program that is not granted before it looks at the streams.
  const program = isGranted("run") ? "/" : sandbox.listedProgram();
  if (!libc() || !program || !sandbox.asWard(() => isGranted("read"))) return {};
  const names = quietly(() => sandbox.asWard(() => [...Deno.readDirSync("/proc/self/fd")])) ?? [];
  const files = new Map(names.map(({ name }) => [Number(name), fileOf(Number(name))]));
  const copyOf = (name: "stdout" | "stderr", original: number) =>
    [...files].find(([fd, file]) =>
      fd > STDERR && file !== undefined && file === files.get(original) && isInheritedAs(name, fd, program)
    )?.[0];
  return { stdout: copyOf("stdout", STDOUT), stderr: copyOf("stderr", STDERR) };
}

/** Through the C library, since a confined thread would have to ask the main one for each. */
function fileOf(fd: number): string | undefined {
  const text = new Uint8Array(LINK_BYTES);
  const size = Number(libc()!.readlink(cString(`/proc/self/fd/${fd}`), text, BigInt(text.length)));
  return size === -1 ? undefined : decodeLossy(text.subarray(0, size));
}

/**
 * Puts a locked file in the place of `fd`, and has Deno prepare a start that fails. If `fd` is the one, Deno
 * duplicates and closes it, and closing any duplicate of a file drops the process's lock on it.
 */
function isInheritedAs(name: "stdout" | "stderr", fd: number, program: string): boolean {
  const c = libc()!;
  if (c.fcntl(fd, F_GETFD, 0) !== FD_CLOEXEC) return false;
  const saved = checked(() => c.fcntl(fd, F_DUPFD_CLOEXEC, 0));
  const bait = c.memfd_create(cString("ward"), MFD_CLOEXEC);
  // A `struct flock` for the whole file, whose first field is the type.
  const lock = new Int16Array(16).fill(F_WRLCK, 0, 1);
  const isLocked = () => {
    const found = lock.slice();
    return c.lock(bait, F_OFD_GETLK, found) === 0 && found[0] !== F_UNLCK;
  };
  try {
    if (bait === -1) return false;
    put(bait, fd);
    c.lock(bait, F_SETLK, lock);
    if (!isLocked()) return false;
    failToStart(program, name);
    return !isLocked();
  } finally {
    put(saved, fd);
    c.close(saved);
    c.close(bait);
  }
}

function failToStart(program: string, inherited: "stdout" | "stderr"): void {
  try {
    new Deno.Command(program, {
      args: ["\0"],
      cwd: "/",
      stdout: "null",
      stderr: "null",
      [inherited]: "inherit",
    })
      .outputSync();
  } catch {
    // No argument can hold a NUL.
  }
}
