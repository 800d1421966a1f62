/**
 * File names that are not UTF-8, which Deno lists with U+FFFD and so cannot reach again. Linux only.
 * In a raw path, each high byte of such a name is kept as a lone surrogate.
 */
import { concatBytes, decodeExact, decodeLossy } from "../bytes.ts";
import { checked, libcSymbols } from "./libc.ts";

const libc = libcSymbols({
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  getdents64: { parameters: ["i32", "buffer", "usize"], result: "isize" },
});

const SURROGATE_BASE = 0xdc00;
const [O_PATH, O_CLOEXEC] = [0o10000000, 0o2000000];
const [O_DIRECTORY, O_NOFOLLOW] = Deno.build.arch === "aarch64" ? [0o40000, 0o100000] : [0o200000, 0o400000];
/** Offsets into a `struct linux_dirent64`. */
const [RECORD_LENGTH, NAME] = [16, 19];

export function canReachRawNames(): boolean {
  return Deno.build.os === "linux" && libc() !== undefined;
}

/** The path as a script sees it. */
export function readablePath(path: string): string {
  return path.isWellFormed() ? path : decodeLossy(pathBytes(path));
}

/** The raw names in a directory that Deno has just been allowed to list. */
export function rawNames(directory: string): string[] {
  const names: string[] = [];
  const buffer = new Uint8Array(1 << 16);
  const view = new DataView(buffer.buffer);
  withOpen(directory, O_DIRECTORY, (fd) => {
    for (let end; (end = checked(() => libc()!.getdents64(fd, buffer, BigInt(buffer.length)))) > 0;) {
      for (let at = 0; at < end; at += view.getUint16(at + RECORD_LENGTH, true)) {
        names.push(rawName(buffer.subarray(at + NAME, buffer.indexOf(0, at + NAME))));
      }
    }
  });
  return names.filter((name) => name !== "." && name !== "..");
}

/** Calls `action` with a path by which Deno reaches what the raw `path` leads to. */
export function reachTarget<T>(path: string, action: (path: string) => T): T {
  return path.isWellFormed() ? action(path) : withOpen(path, O_PATH, (fd) => action(`/proc/self/fd/${fd}`));
}

/** As `Deno.lstatSync`. */
export function lstatRaw(path: string): Deno.FileInfo {
  if (path.isWellFormed()) return Deno.lstatSync(path);
  return withOpen(path, O_PATH | O_NOFOLLOW, (fd) => Deno.statSync(`/proc/self/fd/${fd}`));
}

/** A raw path for the C library. */
export function rawCString(path: string): Uint8Array<ArrayBuffer> {
  return pathBytes(`${path}\0`) as Uint8Array<ArrayBuffer>;
}

function withOpen<T>(path: string, flags: number, action: (fd: number) => T): T {
  const fd = checked(() => libc()!.open(rawCString(path), flags | O_CLOEXEC));
  try {
    return action(fd);
  } finally {
    libc()!.close(fd);
  }
}

function rawName(bytes: Uint8Array): string {
  return decodeExact(bytes) ??
    String.fromCharCode(...Array.from(bytes, (byte) => byte < 0x80 ? byte : SURROGATE_BASE + byte));
}

function pathBytes(path: string): Uint8Array {
  const pieces = path.split(/([\udc80-\udcff])/u);
  return concatBytes(
    pieces.map((text, i) => i % 2 ? Uint8Array.of(text.charCodeAt(0) - SURROGATE_BASE) : text),
  );
}
