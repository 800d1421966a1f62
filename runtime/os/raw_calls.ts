/**
 * Has Deno's functions for files take raw paths, so that no other code treats those apart. Left alone, Deno would
 * put U+FFFD in them and act on another name. This is set up when the first such path appears.
 */
import { errorCode } from "../base/errors.ts";
import { checked, libcSymbols } from "../base/libc.ts";
import { visitRawDirectory } from "./listing.ts";
import {
  decodePath,
  mayChangeDirectly,
  O_CREAT,
  O_DIRECTORY,
  O_EXCL,
  O_NOFOLLOW,
  O_WRONLY,
  rawCString,
  readablePath,
  withOpen,
} from "./raw_names.ts";

const libc = libcSymbols({
  link: { parameters: ["buffer", "buffer"], result: "i32" },
  mkdir: { parameters: ["buffer", "u32"], result: "i32" },
  readlink: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  remove: { parameters: ["buffer"], result: "i32" },
  rename: { parameters: ["buffer", "buffer"], result: "i32" },
  symlink: { parameters: ["buffer", "buffer"], result: "i32" },
});

const O_PATH = 0o10000000;
const PATH_MAX = 4096;
/** Here every open file has a name that Deno can use. */
const OPEN_FILES = "/proc/self/fd";

// deno-lint-ignore no-explicit-any -- Deno's functions are too varied to follow their types
type Call = (...args: any[]) => unknown;

/** By the name of the asynchronous function; each also has one that ends in `Sync`. */
const CALLS: Record<string, Call> = {
  stat: (path) => reach(path, Deno.statSync),
  lstat: (path) => reach(path, Deno.statSync, O_NOFOLLOW),
  chmod: (path, mode) => reach(path, (alias) => Deno.chmodSync(alias, mode)),
  chown: (path, uid, gid) => reach(path, (alias) => Deno.chownSync(alias, uid, gid)),
  utime: (path, accessed, modified) => reach(path, (alias) => Deno.utimeSync(alias, accessed, modified)),
  readLink,
  realPath: (path) => reach(path, readLink),
  open,
  readFile: (path) => reach(path, Deno.readFileSync),
  writeFile: (path, data, options) =>
    creating(path, 0, options?.mode ?? 0o666, (alias) => Deno.writeFileSync(alias, data, options)),
  copyFile: (from, to) =>
    reach(from, (source) => creating(to, 0, 0o600, (target) => Deno.copyFileSync(source, target))),
  mkdir,
  remove,
  rename: onTwoPaths("rename"),
  link: onTwoPaths("link"),
  symlink: onTwoPaths("symlink"),
};

let isExtended = false;

export function extendDeno(): void {
  if (isExtended) return;
  isExtended = true;
  const isUsable = mayChangeDirectly() && hasOpenFiles();
  for (const [name, call] of Object.entries(CALLS)) {
    for (const key of [name, `${name}Sync`]) {
      const original: Call = Reflect.get(Deno, key);
      Reflect.set(Deno, key, (...args: unknown[]) => {
        const raw = args.find((arg): arg is string => typeof arg === "string" && !arg.isWellFormed());
        if (raw === undefined) return original(...args);
        const act = () => isUsable ? call(...args) : refuse(raw);
        return key === name ? Promise.try(act) : act();
      });
    }
  }
}

/** As Deno's function of that name, for a result that may not be UTF-8. Where it is out of reach, it is refused. */
export function exactText(name: "readLink" | "realPath", path: string): string {
  try {
    const text = Deno[`${name}Sync`](path);
    if (!text.includes("\ufffd")) return text;
  } catch (error) {
    if (!(error instanceof Deno.errors.InvalidData)) throw error;
  }
  return mayChangeDirectly() ? CALLS[name](path) as string : refuse(path);
}

function refuse(path: string): never {
  throw new Deno.errors.NotCapable(
    `${readablePath(path)}: a name that is not UTF-8 needs Linux, /proc and a run with every permission`,
  );
}

function hasOpenFiles(): boolean {
  try {
    return Deno.statSync(OPEN_FILES).isDirectory;
  } catch {
    return false;
  }
}

/** Calls `action` with another path to what `path` leads to. */
function reach<T>(path: string, action: (alias: string) => T, flags = 0): T {
  return withOpen(path, O_PATH | flags, (fd) => action(`${OPEN_FILES}/${fd}`));
}

/** As `reach`, for a file that is made if it is missing. Its owner must be able to open it a second time. */
function creating<T>(path: string, flags: number, mode: number, action: (alias: string) => T): T {
  if (!(flags & O_EXCL)) {
    try {
      return reach(path, action);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
    }
  }
  return withOpen(path, O_WRONLY | O_CREAT | flags, (fd) => {
    const alias = `${OPEN_FILES}/${fd}`;
    const bits = () => Deno.statSync(alias).mode! & 0o7777;
    const lent = 0o600 & ~bits();
    if (lent) Deno.chmodSync(alias, bits() | lent);
    const result = action(alias);
    if (lent) Deno.chmodSync(alias, bits() & ~lent);
    return result;
  }, mode);
}

function open(path: string, options: Deno.OpenOptions = { read: true }): Deno.FsFile {
  const reopen = (alias: string) => Deno.openSync(alias, { ...options, create: false, createNew: false });
  if (!options.create && !options.createNew) return reach(path, reopen);
  return creating(path, options.createNew ? O_EXCL : 0, options.mode ?? 0o666, reopen);
}

function readLink(path: string): string {
  const text = new Uint8Array(PATH_MAX);
  const length = checked(() => libc()!.readlink(rawCString(path), text, BigInt(text.length)));
  return decodePath(text.subarray(0, length));
}

function mkdir(path: string, options?: Deno.MkdirOptions): void {
  const make = () => checked(() => libc()!.mkdir(rawCString(path), options?.mode ?? 0o777));
  try {
    make();
  } catch (error) {
    const [code, parent] = [options?.recursive && errorCode(error), path.replace(/[^/]*\/*$/, "")];
    if (code === "EEXIST" && Deno.statSync(path).isDirectory) return;
    if (code !== "ENOENT" || parent === "") throw error;
    Deno.mkdirSync(parent, options);
    make();
  }
}

/** Works below an open directory, so that a symlink swapped in meanwhile is not followed. */
function remove(path: string, options?: Deno.RemoveOptions): void {
  if (options?.recursive && Deno.lstatSync(path).isDirectory) {
    reach(path, (alias) => {
      const children: string[] = [];
      visitRawDirectory(alias, `${alias}/`, (child) => children.push(child));
      for (const child of children) Deno.removeSync(child, options);
    }, O_DIRECTORY | O_NOFOLLOW);
  }
  checked(() => libc()!.remove(rawCString(path)));
}

function onTwoPaths(name: "rename" | "link" | "symlink"): Call {
  return (from, to) => void checked(() => libc()![name](rawCString(from), rawCString(to)));
}
