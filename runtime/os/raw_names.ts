/**
 * File names that are not UTF-8, which Deno lists with U+FFFD and so cannot reach again. Linux only.
 * In a raw path, each high byte of such a name is kept as a lone surrogate.
 */
import { concatBytes, decodeExact, decodeLossy, encode } from "../base/bytes.ts";
import { checked, libcSymbols } from "../base/libc.ts";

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
const DOT = 0x2e;
const [DT_UNKNOWN, DT_DIR, DT_LNK] = [0, 4, 10];

export type Visitor = (path: string, isDirectory: boolean, isSymlink: boolean) => void;

interface Records {
  paths: string[];
  types: number[];
}

let isAvailable: boolean | undefined;
let records: Uint8Array<ArrayBuffer> | undefined;
let packed: Uint8Array | undefined;

/** The C library goes round the sandbox, so it is used only where every path may be read. */
export function canReachRawNames(): boolean {
  if (isAvailable !== undefined) return isAvailable;
  const { state, partial } = Deno.permissions.querySync({ name: "read" });
  return isAvailable = Deno.build.os === "linux" && state === "granted" && !partial && libc() !== undefined;
}

/** The path as a script sees it. */
export function readablePath(path: string): string {
  return path.isWellFormed() ? path : decodeLossy(pathBytes(path));
}

/** As `Deno.readDirSync`, but faster, and gives `prefix` joined with each raw name. */
export function visitRawDirectory(directory: string, prefix: string, visit: Visitor): void {
  const prefixBytes = pathBytes(prefix);
  const buffer = records ??= new Uint8Array(1 << 16);
  withOpen(directory, O_DIRECTORY, (fd) => {
    for (let size; (size = checked(() => libc()!.getdents64(fd, buffer, BigInt(buffer.length)))) > 0;) {
      visitRecords(directory, parseRecords(buffer, size, prefixBytes), visit);
    }
  });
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
  // The C library would take it for the end of the path.
  if (path.includes("\0")) {
    throw Object.assign(new Error("file name contains a NUL byte"), { code: "EINVAL" });
  }
  const fd = checked(() => libc()!.open(rawCString(path), flags | O_CLOEXEC));
  try {
    return action(fd);
  } finally {
    libc()!.close(fd);
  }
}

function visitRecords(directory: string, { paths, types }: Records, visit: Visitor): void {
  for (let i = 0; i < types.length; i++) {
    const path = paths[i];
    const type = types[i] === DT_UNKNOWN ? lookUpType(`${directory}/${path.split("/").at(-1)}`) : types[i];
    visit(path, type === DT_DIR, type === DT_LNK);
  }
}

/** Some file systems leave the type out of a listing. */
function lookUpType(path: string): number {
  try {
    const { isDirectory, isSymlink } = lstatRaw(path);
    return isDirectory ? DT_DIR : isSymlink ? DT_LNK : DT_UNKNOWN;
  } catch {
    // It has just gone, or the directory cannot be searched. Whoever uses the name will be told.
    return DT_UNKNOWN;
  }
}

/** Joins the paths as bytes and decodes them all at once, so that each is only a slice of one string. */
function parseRecords(buffer: Uint8Array, size: number, prefix: Uint8Array): Records {
  // No record is shorter than the part before its name.
  const room = size + Math.ceil(size / NAME) * prefix.length;
  const joined = packed && packed.length >= room ? packed : packed = new Uint8Array(2 * room);
  const types: number[] = [];
  let end = 0;
  for (let at = 0; at < size; at += buffer[at + RECORD_LENGTH] | buffer[at + RECORD_LENGTH + 1] << 8) {
    if (isDots(buffer, at + NAME)) continue;
    types.push(buffer[at + TYPE]);
    joined.set(prefix, end);
    end += prefix.length;
    for (let from = at + NAME; (joined[end++] = buffer[from++]) !== 0;);
  }
  const bytes = joined.subarray(0, end);
  return { paths: decodeExact(bytes)?.split("\0") ?? rawNames(bytes), types };
}

/** Whether the name at `start` is `.` or `..`. */
function isDots(buffer: Uint8Array, start: number): boolean {
  return buffer[start] === DOT && buffer[start + (buffer[start + 1] === DOT ? 2 : 1)] === 0;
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
