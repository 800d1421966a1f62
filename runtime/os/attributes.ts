/** Extended attributes, among them a file's ACL and its security label. Linux only. */
import { startsWithBytes } from "../base/bytes.ts";
import { libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";
import { rawCString } from "./raw_names.ts";

const libc = libcSymbols({
  llistxattr: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  lgetxattr: { parameters: ["buffer", "buffer", "buffer", "usize"], result: "isize" },
  lsetxattr: { parameters: ["buffer", "buffer", "buffer", "usize", "i32"], result: "i32" },
  lremovexattr: { parameters: ["buffer", "buffer"], result: "i32" },
});

/** The kernel's limit on a value, and on a list of names. */
const MAX_BYTES = 1 << 16;

type Bytes = Uint8Array<ArrayBuffer>;

let buffer: Bytes | undefined;

/**
 * Gives the new file `to` the attributes of `from`, and none other, such as an ACL from its directory.
 * Deno must just have been allowed to open both. False if any could not be carried over.
 * Without FFI there are none to be seen.
 */
export function copyAttributes(from: string, to: string): boolean {
  const c = Deno.build.os === "linux" && !sandbox.dryRun ? libc() : undefined;
  if (!c) return true;
  const [source, target] = [rawCString(from), rawCString(to)];
  const valueOf = (path: Bytes, name: Bytes) => filled((room, size) => c.lgetxattr(path, name, room, size));
  const namesOf = (path: Bytes) => splitNames(filled((room, size) => c.llistxattr(path, room, size)));
  const [wanted, present] = [namesOf(source), namesOf(target)];
  const copy = (name: Bytes) => {
    const value = valueOf(source, name);
    if (!value) return false;
    // A label that is right already may be one that the user cannot set.
    return areEqual(value, valueOf(target, name)) ||
      c.lsetxattr(target, name, value, BigInt(value.length), 0) === 0;
  };
  const surplus = present.filter((name) => !wanted.some((other) => areEqual(name, other)));
  const results = [...surplus.map((name) => c.lremovexattr(target, name) === 0), ...wanted.map(copy)];
  return !results.includes(false);
}

/** What `call` puts in a buffer, or undefined if it fails, as on a file system that has no attributes. */
function filled(call: (room: Bytes, size: bigint) => number | bigint): Bytes | undefined {
  buffer ??= new Uint8Array(MAX_BYTES);
  const length = Number(call(buffer, BigInt(MAX_BYTES)));
  return length < 0 ? undefined : buffer.slice(0, length);
}

/** Each name keeps the NUL that ends it. */
function splitNames(list: Bytes = new Uint8Array()): Bytes[] {
  const names: Bytes[] = [];
  for (let start = 0, end; (end = list.indexOf(0, start) + 1) > 0; start = end) {
    names.push(list.subarray(start, end));
  }
  return names;
}

function areEqual(a: Bytes, b: Bytes | undefined): boolean {
  return a.length === b?.length && startsWithBytes(a, b);
}
