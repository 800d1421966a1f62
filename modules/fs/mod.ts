/** `ward.fs` */
import { decodeLossy, isRefusal, sandbox } from "../../runtime/base/mod.ts";
import {
  type Argument,
  type HostFunction,
  invoke,
  type ModuleDefinition,
  Multiple,
  ScriptError,
  type Steps,
} from "../../runtime/binding/mod.ts";
import { describeError } from "../../runtime/deno/mod.ts";
import {
  basename,
  blaming,
  dirname,
  FileFailure,
  hasExecuteBit,
  join,
  readLink,
  realPath,
  resolvePath,
  statEntry,
  statTarget,
  taskDirectory,
  unlessFailing,
} from "../../runtime/files/mod.ts";
import { shellWords, trace } from "../../runtime/stdio/mod.ts";
import { dataBytes } from "./data.ts";
import * as inspect from "./inspect.ts";
import defer * as regex from "../helpers/api.ts";
import defer * as cd from "./cd.ts";
import defer * as create from "./create.ts";
import defer * as globbing from "./glob.ts";
import defer * as listing from "./list.ts";
import defer * as permissions from "./permissions.ts";
import defer * as reading from "./read.ts";
import defer * as removal from "./remove.ts";
import defer * as transfer from "./transfer.ts";
import defer * as writing from "./write.ts";

type Result = { ok: true } | { ok: false; err: string };

const MAX_MODE = 0o177777;
const MAX_ID = 2 ** 32 - 1;

/** Traces a change to the file system, makes it, and reports how it went. */
function* change(
  name: string,
  paths: string[],
  details: Record<string, boolean | string | number>,
  action: (...resolved: string[]) => Steps<void> | void,
): Steps<Result> {
  trace(() => {
    const words = Object.entries(details).filter(([, value]) => value !== false);
    return shellWords([`fs.${name}`, ...paths, ...words.map(([k, v]) => v === true ? k : `${k}=${v}`)]);
  });
  try {
    const steps = sandbox.changing(() => action(...paths.map(resolvePath)));
    if (steps) yield* steps;
    return { ok: true };
  } catch (error) {
    const failure = blaming(paths.join(" -> "), error);
    if (!(failure instanceof FileFailure) && !isRefusal(failure)) throw failure;
    return { ok: false, err: describeError(failure) };
  }
}

function query<T>(path: Argument, action: (resolved: string) => T): T {
  const text = path.path();
  try {
    return action(resolvePath(text));
  } catch (error) {
    throw blaming(text, error);
  }
}

function predicate(test: (resolved: string) => boolean | null): HostFunction {
  return (path) => query(path, (resolved) => unlessFailing(() => test(resolved)) ?? false);
}

function transferring(name: "copy" | "rename" | "move" | "link"): HostFunction {
  return (from, to, opts) => {
    const force = flag(opts, "force");
    return change(name, [from.path(), to.path()], { force }, (a, b) => transfer[name](a, b, force));
  };
}

function option(opts: Argument, name: string): Argument | undefined {
  return opts.tableOrNil().field(name).optional;
}

function flag(opts: Argument, name: string): boolean {
  return option(opts, name)?.isTruthy ?? false;
}

function follows(opts: Argument): boolean {
  return option(opts, "follow")?.isTruthy ?? true;
}

function treeOptions(opts: Argument): { recursive: boolean; force: boolean } {
  return { recursive: flag(opts, "recursive"), force: flag(opts, "force") };
}

function natural(argument: Argument, max = Infinity): number {
  const value = argument.integer();
  if (value < 0) argument.expected("a non-negative integer");
  return value <= max ? value : argument.fail(`${value} is out of range`);
}

/** The bits above these give the type of a file, and come along in a mode copied from elsewhere. */
function modeBits(mode: Argument): number {
  return natural(mode, MAX_MODE) & 0o7777;
}

function octal(mode: number): string {
  return `0${mode.toString(8)}`;
}

export const definition: ModuleDefinition = {
  functions: {
    is_exists: predicate((path) => Boolean(Deno.lstatSync(path))),
    is_file: predicate((path) => Deno.statSync(path).isFile),
    is_dir: predicate((path) => Deno.statSync(path).isDirectory),
    is_symlink: predicate((path) => Deno.lstatSync(path).isSymlink),
    is_link: predicate((path) => Deno.lstatSync(path).isSymlink),
    is_block_device: predicate((path) => Deno.lstatSync(path).isBlockDevice),
    is_char_device: predicate((path) => Deno.lstatSync(path).isCharDevice),
    is_fifo: predicate((path) => Deno.lstatSync(path).isFifo),
    is_socket: predicate((path) => Deno.lstatSync(path).isSocket),
    is_executable: predicate((path) => hasExecuteBit(Deno.statSync(path))),
    is_readable: predicate(inspect.isReadable),
    is_writable: predicate(inspect.isWritable),

    dirname: (path) => dirname(path.path()),
    basename: (path) => basename(path.path()),
    join: (first, ...rest) => rest.reduce((joined, part) => join(joined, part.path()), first.path()),
    readlink: (path) => query(path, readLink),
    realpath: (path) => query(path, realPath),
    stat(path, opts) {
      const info = query(path, follows(opts) ? statTarget : statEntry);
      return info && inspect.summarize(info);
    },

    list(path, opts) {
      const [limit, pattern] = [option(opts, "depth"), option(opts, "regex")];
      const depth = (limit && natural(limit)) || Infinity;
      return listing.list(path.path(), {
        depth: flag(opts, "recursive") ? depth : 1,
        files: flag(opts, "files"),
        dirs: flag(opts, "dirs"),
        regex: pattern && regex.compileRegex(pattern.text()),
      });
    },
    glob: (pattern) => globbing.glob(pattern.text()),

    *read(path, opts) {
      const text = path.path();
      const mode = option(opts, "mode");
      const isBinary = mode?.type === "string" && decodeLossy(mode.bytes()) === "binary";
      try {
        const bytes = yield* reading.readFile(resolvePath(text));
        if (isBinary || reading.isUtf8(bytes)) return bytes;
        throw new ScriptError(`${text}: content is not valid UTF-8; read it with { mode = "binary" }`);
      } catch (error) {
        throw blaming(text, error);
      }
    },
    write(path, data, opts) {
      const [text, bytes] = [path.path(), dataBytes(data)];
      const permissions = option(opts, "permissions");
      const options = {
        mode: option(opts, "mode")?.text() ?? "overwrite",
        atomic: flag(opts, "atomic"),
        permissions: permissions && modeBits(permissions),
      };
      const details = { mode: options.mode, atomic: options.atomic, bytes: bytes.length };
      return change("write", [text], details, (resolved) => writing.writeFile(resolved, bytes, options));
    },

    mkdir(path, opts) {
      const [text, recursive, given] = [path.path(), flag(opts, "recursive"), option(opts, "mode")];
      const mode = given ? modeBits(given) : 0o755;
      const details = { recursive, mode: octal(mode) };
      return change("mkdir", [text], details, (resolved) => create.makeDirectory(resolved, mode, recursive));
    },
    touch(path, opts) {
      const recursive = flag(opts, "recursive");
      return change("touch", [path.path()], { recursive }, (resolved) => create.touch(resolved, recursive));
    },
    tempdir(prefix) {
      const text = prefix.optional?.text() ?? "tmp";
      trace(() => shellWords(["fs.tempdir", text]));
      return create.makeTempDirectory(text);
    },
    rm(path, opts) {
      const { recursive, force } = treeOptions(opts);
      const remove = (resolved: string) => removal.remove(resolved, recursive, force);
      return change("rm", [path.path()], { recursive, force }, remove);
    },
    unlink: (path) => change("unlink", [path.path()], {}, removal.unlink),

    chmod(path, mode, opts) {
      const [text, bits, options] = [path.path(), modeBits(mode), treeOptions(opts)];
      const details = { mode: octal(bits), ...options };
      return change("chmod", [text], details, (resolved) => permissions.changeMode(resolved, bits, options));
    },
    chown(path, user, group, opts) {
      const text = path.path();
      const [uid, gid, options] = [natural(user, MAX_ID), natural(group, MAX_ID), treeOptions(opts)];
      const changesLinks = !follows(opts);
      const apply = (resolved: string) => permissions.changeOwner(resolved, uid, gid, options, changesLinks);
      return change("chown", [text], { uid, gid, ...options }, apply);
    },

    copy: transferring("copy"),
    rename: transferring("rename"),
    move: transferring("move"),
    link: transferring("link"),
    symlink(from, to, opts) {
      const [text, force] = [from.path(), flag(opts, "force")];
      return change(
        "symlink",
        [text, to.path()],
        { force },
        (_, link) => transfer.symlink(text, link, force),
      );
    },

    *cd(directory, fn) {
      const [text, body] = [directory.path(), fn.optional?.function()];
      trace(() => shellWords(["fs.cd", text]));
      const entered = query(directory, () => cd.enter(text));
      if (body) return new Multiple(yield* taskDirectory.within(entered, () => invoke(body)));
      taskDirectory.set(entered);
      return { ok: true };
    },
  },
};
