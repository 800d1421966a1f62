/** Copies a small file in fewer system calls than Deno makes, and with no `FileInfo` to build. */
import { libcSymbols } from "../base/libc.ts";
import {
  AT_FDCWD,
  mayChangeDirectly,
  O_CLOEXEC,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW,
  O_NONBLOCK,
  O_WRONLY,
  rawCString,
} from "./raw_names.ts";

const libc = libcSymbols({
  statx: { parameters: ["i32", "buffer", "i32", "u32", "buffer"], result: "i32" },
  open: { parameters: ["buffer", "i32", "u32"], result: "i32" },
  // The counts are small, and a wider result would be a bigint.
  read: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  fchmod: { parameters: ["i32", "u32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  unlink: { parameters: ["buffer"], result: "i32" },
});

const [AT_SYMLINK_NOFOLLOW, STATX_BASIC_STATS] = [0x100, 0x7ff];
/** Offsets in `struct statx`, which is the same on every processor. */
const [MODE, SIZE, BLOCKS] = [28, 40, 48];
/** The type of a regular file, with no setuid or setgid. */
const [KIND_BITS, PLAIN_FILE] = [0o176000, 0o100000];
const [SECTOR_BYTES, SMALL_BYTES] = [512, 1 << 16];

const status = new DataView(new ArrayBuffer(256));
const statusBytes = new Uint8Array(status.buffer);
const spare = new Uint8Array(1024);
const content = new Uint8Array(SMALL_BYTES + 1);

/**
 * Copies a small, plain file without holes to a free name, with the permissions that `bitsFor` makes of the source's.
 * In every other case, a failure included, it leaves nothing behind and returns false.
 */
export function copySmallFile(from: string, to: string, bitsFor: (source: number) => number): boolean {
  const c = mayChangeDirectly() ? libc() : undefined;
  if (!c) return false;
  const name = rawCString(from, spare);
  if (c.statx(AT_FDCWD, name, AT_SYMLINK_NOFOLLOW, STATX_BASIC_STATS, statusBytes) !== 0) return false;
  const mode = status.getUint16(MODE, true);
  const size = Number(status.getBigUint64(SIZE, true));
  const hasHoles = Number(status.getBigUint64(BLOCKS, true)) * SECTOR_BYTES < size;
  if ((mode & KIND_BITS) !== PLAIN_FILE || size > SMALL_BYTES || hasHoles) return false;

  const source = c.open(name, O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0);
  if (source < 0) return false;
  // One more is asked for, since a file may have grown, and those of /proc hide their size.
  const count = c.read(source, content, BigInt(size + 1));
  c.close(source);
  if (count !== size) return false;

  const bits = bitsFor(mode & 0o7777);
  const target = c.open(rawCString(to, spare), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, bits & 0o777);
  if (target < 0) return false;
  const isWritten = c.write(target, content, BigInt(size)) === size && c.fchmod(target, bits) === 0;
  if (c.close(target) === 0 && isWritten) return true;
  c.unlink(rawCString(to));
  return false;
}
