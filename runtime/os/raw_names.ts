/**
 * File names that are not UTF-8, which Deno lists with U+FFFD and so cannot reach again. Linux only.
 * In a raw path, each high byte of such a name is kept as a lone surrogate.
 */
import { concatBytes, decodeExact, decodeLossy, encode } from "../bytes.ts";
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
const [RECORD_LENGTH, TYPE, NAME] = [16, 18, 19];
const [DT_UNKNOWN, DT_DIR, DT_LNK] = [0, 4, 10];

export interface RawEntry {
  name: string;
  isDirectory: boolean;
  isSymlink: boolean;
}

let records: Uint8Array<ArrayBuffer> | undefined;

export function canReachRawNames(): boolean {
  return Deno.build.os === "linux" && libc() !== undefined;
}

/** The path as a script sees it. */
export function readablePath(path: string): string {
  return path.isWellFormed() ? path : decodeLossy(pathBytes(path));
}

/** As `Deno.readDirSync` and under the same permissions, but with raw names, and several times as fast. */
export function readRawDirectory(directory: string): RawEntry[] {
  reachTarget(directory, (path) => Deno.statSync(path));
  const buffer = records ??= new Uint8Array(1 << 16);
  const entries: RawEntry[] = [];
  withOpen(directory, O_DIRECTORY, (fd) => {
    for (let size; (size = checked(() => libc()!.getdents64(fd, buffer, BigInt(buffer.length)))) > 0;) {
      const { names, types } = parseRecords(buffer, size);
      for (let i = 0; i < types.length; i++) {
        if (names[i] !== "." && names[i] !== "..") entries.push(toEntry(directory, names[i], types[i]));
      }
    }
  });
  return entries;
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

function toEntry(directory: string, name: string, type: number): RawEntry {
  if (type !== DT_UNKNOWN) return { name, isDirectory: type === DT_DIR, isSymlink: type === DT_LNK };
  try {
    const { isDirectory, isSymlink } = lstatRaw(`${directory}/${name}`);
    return { name, isDirectory, isSymlink };
  } catch {
    // It has just gone, or the directory cannot be searched. Whoever uses the name will be told.
    return { name, isDirectory: false, isSymlink: false };
  }
}

/** Packs the names at the start of `buffer`, so that one decoding serves them all. */
function parseRecords(buffer: Uint8Array, size: number): { names: string[]; types: number[] } {
  const types: number[] = [];
  let packed = 0;
  for (let at = 0, next; at < size; at = next) {
    next = at + (buffer[at + RECORD_LENGTH] | buffer[at + RECORD_LENGTH + 1] << 8);
    types.push(buffer[at + TYPE]);
    for (let from = at + NAME; (buffer[packed++] = buffer[from++]) !== 0;);
  }
  const bytes = buffer.subarray(0, packed);
  return { names: decodeExact(bytes)?.split("\0") ?? rawNames(bytes), types };
}

function rawNames(bytes: Uint8Array): string[] {
  const escape = (byte: number) => byte < 0x80 ? byte : SURROGATE_BASE + byte;
  const names: string[] = [];
  for (let start = 0, end; (end = bytes.indexOf(0, start)) >= 0; start = end + 1) {
    const name = bytes.subarray(start, end);
    names.push(decodeExact(name) ?? String.fromCharCode(...Array.from(name, escape)));
  }
  return names;
}

function pathBytes(path: string): Uint8Array {
  if (path.isWellFormed()) return encode(path);
  const pieces = path.split(/([\udc80-\udcff])/u);
  return concatBytes(
    pieces.map((text, i) => i % 2 ? Uint8Array.of(text.charCodeAt(0) - SURROGATE_BASE) : text),
  );
}
