/** Lists a directory through the C library, which gives every name as it is. Needs `mayReadDirectly()`. */
import { checked, libcSymbols } from "../base/libc.ts";
import { decodePath, O_DIRECTORY, pathBytes, withOpen } from "./raw_names.ts";
import { SYSTEM_CALLS } from "./system_calls.ts";

const libc = libcSymbols({ syscall: { parameters: ["i64", "i32", "buffer", "usize"], result: "isize" } });

/** Offsets into a `struct linux_dirent64`. */
const [RECORD_LENGTH, TYPE, NAME] = [16, 18, 19];
const DOT = 0x2e;
const [DT_UNKNOWN, DT_DIR, DT_LNK] = [0, 4, 10];

export type Visitor = (path: string, isDirectory: boolean, isSymlink: boolean) => void;

interface Records {
  paths: string[];
  types: number[];
}

let records: Uint8Array<ArrayBuffer> | undefined;
let packed: Uint8Array | undefined;

/** As `Deno.readDirSync`, but faster, and gives `prefix` joined with each raw name. */
export function visitRawDirectory(directory: string, prefix: string, visit: Visitor): void {
  const prefixBytes = pathBytes(prefix);
  const buffer = records ??= new Uint8Array(1 << 16);
  withOpen(directory, O_DIRECTORY, (fd) => {
    const read = () => libc()!.syscall(SYSTEM_CALLS.getdents64, fd, buffer, BigInt(buffer.length));
    for (let size; (size = checked(read)) > 0;) {
      visitRecords(directory, parseRecords(buffer, size, prefixBytes), visit);
    }
  });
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
    const { isDirectory, isSymlink } = Deno.lstatSync(path);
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
  return { paths: decodePath(bytes).split("\0"), types };
}

/** Whether the name at `start` is `.` or `..`. */
function isDots(buffer: Uint8Array, start: number): boolean {
  return buffer[start] === DOT && buffer[start + (buffer[start + 1] === DOT ? 2 : 1)] === 0;
}
