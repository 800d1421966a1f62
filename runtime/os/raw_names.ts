/**
 * File names that are not UTF-8, which Deno lists with U+FFFD and so cannot reach again.
 * In a raw path, each high byte of such a name is kept as a lone surrogate.
 */
import { concatBytes, decodeExact, decodeLossy, encode } from "../base/bytes.ts";
import { checked, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";
import defer * as rawCalls from "./raw_calls.ts";

const libc = libcSymbols({
  open: { parameters: ["buffer", "i32", "u32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
});

const SURROGATE_BASE = 0xdc00;
const SLASH = 0x2f;
export const AT_FDCWD = -100;
export const [O_WRONLY, O_CREAT, O_EXCL, O_NONBLOCK, O_CLOEXEC] = [0o1, 0o100, 0o200, 0o4000, 0o2000000];
export const [O_DIRECTORY, O_NOFOLLOW] = Deno.build.arch === "aarch64"
  ? [0o40000, 0o100000]
  : [0o200000, 0o400000];

const encoder = new TextEncoder();
let isAvailable: boolean | undefined;

/** The C library goes round whatever stands behind `Deno.*`, so it reads only where every path may be read. */
export function mayReadDirectly(): boolean {
  if (sandbox.dryRun) return false;
  if (isAvailable !== undefined) return isAvailable;
  const { state, partial } = Deno.permissions.querySync({ name: "read" });
  return isAvailable = Deno.build.os === "linux" && state === "granted" && !partial && libc() !== undefined;
}

/** And it changes files only outside a sandbox. */
export function mayChangeDirectly(): boolean {
  return mayReadDirectly() && !sandbox.isActive;
}

/** The raw path of `bytes`, or of several with a NUL after each. Deno's functions for files take the result. */
export function decodePath(bytes: Uint8Array): string {
  const text = decodeExact(bytes);
  if (text !== undefined) return text;
  // A dry run's overlay takes them as they are.
  if (!sandbox.dryRun) rawCalls.extendDeno();
  const escape = (byte: number) => String.fromCharCode(byte < 0x80 ? byte : SURROGATE_BASE + byte);
  let path = "";
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    while (bytes[end] && bytes[end] !== SLASH) end++;
    const name = bytes.subarray(start, end + 1);
    path += decodeExact(name) ?? Array.from(name, escape).join("");
  }
  return path;
}

export function pathBytes(path: string): Uint8Array {
  if (path.isWellFormed()) return encode(path);
  const pieces = path.split(/([\udc80-\udcff])/u);
  return concatBytes(
    pieces.map((text, i) => i % 2 ? Uint8Array.of(text.charCodeAt(0) - SURROGATE_BASE) : text),
  );
}

/** The path as text, for a message or a pattern. */
export function readablePath(path: string): string {
  return path.isWellFormed() ? path : decodeLossy(pathBytes(path));
}

/** A raw path for the C library. It is put in `spare` if it fits, which saves more than some calls take. */
export function rawCString(path: string, spare?: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  // The C library would take it for the end of the path.
  if (path.includes("\0")) {
    throw Object.assign(new Error("file name contains a NUL byte"), { code: "EINVAL" });
  }
  if (spare && path.isWellFormed() && encoder.encodeInto(`${path}\0`, spare).read > path.length) return spare;
  return pathBytes(`${path}\0`) as Uint8Array<ArrayBuffer>;
}

/** Needs `mayReadDirectly()`. `mode` is for a file that `flags` create. */
export function withOpen<T>(path: string, flags: number, action: (fd: number) => T, mode = 0): T {
  const fd = checked(() => libc()!.open(rawCString(path), flags | O_CLOEXEC, mode));
  try {
    return action(fd);
  } finally {
    libc()!.close(fd);
  }
}
