/** Starts programs through the C library, in ways that `Deno.Command` cannot. The caller judges permissions. */
import { checked, cString, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";
import { withGivenFileLimit } from "./open_file_limit.ts";
import { setSignalAction, SIG_DFL } from "./signal_actions.ts";

export interface DirectStart {
  /** The program's file. */
  path: string;
  argv: readonly string[];
  cwd?: string;
  /** Changes to Ward's own environment; null hides a variable. */
  env: readonly (readonly [string, string | null])[];
}

/** A number is a descriptor of this process. */
export type DirectStreams = Record<"stdin" | "stdout" | "stderr", "inherit" | "null" | "piped" | number>;

const libc = libcSymbols({
  environ: { type: "pointer" },
  strcspn: { parameters: ["pointer", "buffer"], result: "usize" },
  access: { parameters: ["buffer", "i32"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  dup2: { parameters: ["i32", "i32"], result: "i32" },
  chdir: { parameters: ["buffer"], result: "i32" },
  execvpe: { parameters: ["buffer", "buffer", "buffer"], result: "i32" },
});

const X_OK = 1;
const [O_RDWR, O_CLOEXEC] = [2, 0x80000];
const F_DUPFD_CLOEXEC = 1030;
export const SIGPIPE = 13;
const POINTER_BYTES = 8;

/** The functions here need this: Linux and FFI. */
export function canStartDirectly(): boolean {
  return Deno.build.os === "linux" && !sandbox.dryRun && libc() !== undefined;
}

/** Whether the user may run a file, or enter a directory. */
export function mayExecute(path: string): boolean {
  return libc()!.access(cString(path), X_OK) === 0;
}

/** Throws the OS's error unless `mayExecute`. A directory does not pass for a `file`. */
export function checkMayExecute(path: string, kind?: "file"): void {
  checked(() => libc()!.access(cString(path), X_OK));
  if (kind && mayExecute(`${path}/`)) throw Object.assign(new Error(path), { code: "EACCES" });
}

/** Throws if the kernel refuses, by when the streams and the directory are the program's. */
export function replaceProcess(start: DirectStart, streams: DirectStreams): void {
  const c = libc()!;
  const sources = copiesOf(streams);
  if (start.cwd !== undefined) checked(() => c.chdir(cString(start.cwd!)));
  sources.forEach((source, fd) => checked(() => c.dup2(source, fd)));
  // Deno ignores it for itself.
  setSignalAction(SIGPIPE, SIG_DFL);
  const [path, argv, env] = [cString(start.path), stringArray(start.argv), environmentArray(start.env)];
  withGivenFileLimit(() => checked(() => c.execvpe(path, argv, env)));
}

/** New descriptors for stdin, stdout and stderr, since one stream may be given the number that another replaces. */
export function copiesOf(streams: DirectStreams): number[] {
  const c = libc()!;
  const all = [streams.stdin, streams.stdout, streams.stderr];
  return all.map((stream, fd) =>
    checked(() =>
      stream === "null"
        ? c.open(cString("/dev/null"), O_RDWR | O_CLOEXEC)
        : c.fcntl(typeof stream === "number" ? stream : fd, F_DUPFD_CLOEXEC, all.length)
    )
  );
}

/** Ward's own entries go on as they are, since they need not be UTF-8. */
export function environmentArray(changes: DirectStart["env"]): BigUint64Array<ArrayBuffer> {
  const c = libc()!;
  const changed = new Set(changes.map(([name]) => name));
  const own = new Deno.UnsafePointerView(new Deno.UnsafePointerView(c.environ!).getPointer()!);
  const kept: bigint[] = [];
  for (let offset = 0, entry; (entry = own.getPointer(offset)); offset += POINTER_BYTES) {
    const name = Deno.UnsafePointerView.getArrayBuffer(entry, Number(c.strcspn(entry, cString("="))));
    if (!changed.has(new TextDecoder().decode(name))) kept.push(Deno.UnsafePointer.value(entry));
  }
  return stringArray(changes.flatMap(([name, value]) => value === null ? [] : `${name}=${value}`), kept);
}

/** A `char *[]` of `pointers`, `texts` and NULL. The texts lie behind it in one buffer, so they last as it does. */
export function stringArray(texts: readonly string[], pointers: bigint[] = []): BigUint64Array<ArrayBuffer> {
  const strings = texts.map(cString);
  const count = pointers.length + strings.length + 1;
  const memory = new Uint8Array(
    new ArrayBuffer(strings.reduce((size, { length }) => size + length, count * POINTER_BYTES)),
  );
  const array = new BigUint64Array(memory.buffer, 0, count);
  const base = Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory));
  array.set(pointers);
  let offset = count * POINTER_BYTES;
  strings.forEach((string, index) => {
    array[pointers.length + index] = base + BigInt(offset);
    memory.set(string, offset);
    offset += string.length;
  });
  return array;
}
