/** The guard on Deno's functions for files. */
import { decodeLossy } from "../../base/bytes.ts";
import { errorCode } from "../../base/errors.ts";
import { ownVariable } from "../../base/own_variable.ts";
import { osError } from "../../deno/wording.ts";
import { dirname } from "../../files/path_text.ts";
import { endOf, isWithin } from "../paths.ts";
import type { CallName } from "../protocol.ts";
import {
  type Access,
  demandAccess,
  hold,
  locate,
  permit,
  type Place,
  type Reach,
  refuseIfHeld,
  usablePath,
} from "./places.ts";
import { allows, during, listed, policy, refusal } from "./policy.ts";
import { isSystemPath, readSystemPath, Snapshot, systemRefusal } from "./system_files.ts";
import { type Call, type Judge, wrap, wrapAsync } from "./wrap.ts";

/** By the name of the asynchronous function; each also has one that ends in `Sync`. */
const JUDGES: Record<string, Judge> = {
  stat: looking("statSync", "target"),
  realPath: looking("realPathSync", "target"),
  lstat: looking("lstatSync", "entry"),
  readLink: looking("readLinkSync", "entry"),
  readFile: reading((bytes) => bytes),
  readTextFile: reading(decodeLossy),
  open,
  create: writing,
  writeFile: writing,
  writeTextFile: writing,
  truncate: writing,
  chmod: writing,
  chown: writing,
  utime: writing,
  copyFile(call, from, to) {
    const paths = [forDeno(permit(from, "target", "read"), "read"), forDeno(permit(to, "target", "write"))];
    return holding(paths, call(...paths));
  },
  remove(call, path, options) {
    const place = permit(path, "name", "write");
    if (endsInDots(place)) throw osError(place.fault ?? "EINVAL");
    return callOn(call, forDeno(place), options);
  },
  mkdir,
  makeTempDir: makingTemporary,
  makeTempFile: makingTemporary,
};

/** These can put a symlink somewhere, so even the asynchronous ones are done on the spot. */
const LINK_JUDGES: Record<string, Judge> = { rename, link, symlink };

export function guardFiles(): void {
  for (const [name, judge] of Object.entries(JUDGES)) {
    wrap(`${name}Sync`, judge);
    wrapAsync(name, judge);
  }
  for (const [name, judge] of Object.entries(LINK_JUDGES)) {
    wrap(`${name}Sync`, judge);
    wrapAsync(name, (_call, ...args) => Reflect.get(Deno, `${name}Sync`)(...args));
  }
  wrap("readDirSync", (call, path) => look(call, "readDirSync", permit(path, "target", "read")));
  wrap("readDir", async function* (_call, path) {
    yield* Deno.readDirSync(path);
  });
}

export function permittedPath(path: string, options: Deno.OpenOptions): string {
  const accesses = accessesOf(options);
  return forDeno(permit(path, "target", ...accesses), accesses.at(-1));
}

function forDeno(place: Place, access: Access = "write", takesNewDirectory = false): string {
  if (isSystemPath(place.path)) throw systemRefusal(access, place.given);
  return usablePath(place, takesNewDirectory);
}

/** Once resolved, these would stand for the directory itself. */
function endsInDots({ given }: Place): boolean {
  return /^\.\.?$/.test(endOf(given).name ?? "");
}

function callOn(call: Call, path: string, ...rest: unknown[]): unknown {
  return holding([path], call(path, ...rest));
}

/** An asynchronous call reaches its paths only later, by when another task could have changed the way there. */
function holding(paths: string[], result: unknown): unknown {
  if (!(result instanceof Promise)) return result;
  const releases = paths.map(hold);
  return result.finally(() => releases.forEach((release) => release()));
}

function looking(name: CallName, reach: Reach): Judge {
  return (call, path) => {
    const place = locate(path, reach);
    if (policy.isChanging && !allows("read", place.path)) {
      demandAccess(place, "write");
      if (policy.callMain) return policy.callMain(name, [usablePath(place)]);
    }
    demandAccess(place, "read");
    return look(call, name, place);
  };
}

function look(call: Call, name: CallName, place: Place): unknown {
  if (policy.callMain && isSystemPath(place.path)) return policy.callMain(name, [usablePath(place)]);
  return callOn(call, forDeno(place, "read"));
}

function reading(convert: (bytes: Uint8Array) => unknown): Judge {
  return (call, path, options) => {
    const place = permit(path, "target", "read");
    const real = usablePath(place);
    return isSystemPath(real) ? convert(readSystemPath(real, place.given)) : callOn(call, real, options);
  };
}

function writing(call: Call, path: string, ...rest: unknown[]): unknown {
  return callOn(call, forDeno(permit(path, "target", "write")), ...rest);
}

/** To the OS, a file that is to be created must not end in a separator, whatever is there. */
function refuseNewDirectory({ given }: Place): void {
  if (endOf(given).hasSeparator && locate(dirname(given) || ".", "target").type === "directory") {
    throw osError("EISDIR");
  }
}

function accessesOf({ read, write, append, create, createNew, truncate }: Deno.OpenOptions): Access[] {
  if (!(write || append || create || createNew || truncate)) return ["read"];
  return read ? ["read", "write"] : ["write"];
}

function open(call: Call, path: string, options: Deno.OpenOptions = { read: true }): unknown {
  const accesses = accessesOf(options);
  const place = permit(path, options.createNew ? "entry" : "target", ...accesses);
  if (options.create || options.createNew) refuseNewDirectory(place);
  if (!accesses.includes("write") && isSystemPath(place.path)) {
    return new Snapshot(readSystemPath(usablePath(place), place.given));
  }
  return callOn(call, forDeno(place), options);
}

/** Parents are made one by one and by the path's text, as Deno does. The ones above a granted directory may be. */
function mkdir(call: Call, path: string, options?: Deno.MkdirOptions): unknown {
  if (!options?.recursive) {
    return callOn(call, forDeno(permit(path, "entry", "write"), "write", true), options);
  }
  const makeOne = () => {
    const [place, single] = [locate(path, "entry"), { mode: options.mode }];
    const isAboveGrant = !allows("write", place.path) &&
      listed("write").some((it) => isWithin(it, place.path));
    if (isAboveGrant && policy.callMain) {
      policy.callMain("mkdirSync", [forDeno(place, "write", true), single]);
    } else Deno.mkdirSync(path, single);
  };
  try {
    makeOne();
  } catch (error) {
    if (errorCode(error) === "EEXIST") {
      const place = locate(path, "target");
      if (place.type === "directory") return;
      // Where Ward may not look, Deno tells whether it is a directory.
      if (place.type === "unknown") return call(forDeno(permit(path, "target", "write")), options);
    }
    if (errorCode(error) !== "ENOENT" || ["", ".", path].includes(dirname(path))) throw error;
    mkdir(call, dirname(path), options);
    if (locate(path, "target").type !== "directory") makeOne();
  }
}

function makingTemporary(call: Call, options?: Deno.MakeTempOptions): unknown {
  const parent = options?.dir ?? (ownVariable(Deno.build.os === "windows" ? "TEMP" : "TMPDIR") || "/tmp");
  const dir = forDeno(permit(parent, "target", "write"));
  return holding([dir], call({ ...options, dir }));
}

function rename(call: Call, from: string, to: string): unknown {
  const [source, target] = [permit(from, "name", "write"), permit(to, "name", "write")];
  if (endsInDots(source) || endsInDots(target)) throw osError(source.fault ?? target.fault ?? "EBUSY");
  if (target.mustBecomeDirectory && source.type !== "directory" && source.type !== "missing") {
    throw osError("ENOTDIR");
  }
  return giveNewName(call, "renameSync", source, { ...target, mustBecomeDirectory: false });
}

function link(call: Call, from: string, to: string): unknown {
  // Only Linux links to a symlink itself.
  const source = permit(from, Deno.build.os === "linux" ? "entry" : "target", "write");
  return giveNewName(call, "linkSync", source, permit(to, "entry", "write"));
}

/** Deno wants the source readable. That matters only if the new name would make it so. */
function giveNewName(call: Call, name: CallName, source: Place, target: Place): unknown {
  const paths = [forDeno(source), forDeno(target)];
  if (source.type !== "other") refuseIfHeld(target.path);
  if (allows("read", source.path)) return call(...paths);
  const wouldShow = allows("read", target.path) || listed("read").some((it) => isWithin(it, target.path));
  if (wouldShow || !policy.callMain) throw refusal("read", source.given);
  return policy.callMain(name, paths);
}

/** A link may lead anywhere, as it is judged whenever it is followed. Deno makes one only if it grants every path. */
function symlink(call: Call, text: string, path: string, options?: Deno.SymlinkOptions): unknown {
  const real = forDeno(permit(path, "entry", "write"));
  refuseIfHeld(real);
  if (policy.callMain) return policy.callMain("symlinkSync", [text, real, options]);
  for (const access of ["write", "read"] as const) {
    if (during("isWardActing", () => allows(access))) continue;
    throw refusal(access, path, "Deno makes symlinks only if it grants every path");
  }
  return call(text, real, options);
}
