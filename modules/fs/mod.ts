/** `ward.fs` */
import { decodeLossy } from "../../runtime/base/mod.ts";
import {
  type Argument,
  type HostFunction,
  type ModuleDefinition,
  ScriptError,
  type Steps,
  warnOnce,
} from "../../runtime/binding/mod.ts";
import { describeError } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { shellWords, trace } from "../../runtime/stdio/mod.ts";
import { changeDirectory } from "./cd.ts";
import { change, type Details, isFailure, predicate, query } from "./change.ts";
import { dataBytes } from "./data.ts";
import * as inspect from "./inspect.ts";
import { describeOwner, readOwner } from "./owner.ts";
import { linkText, pathValue, readPath, realPathOf } from "./paths.ts";
import defer * as regex from "../helpers/api.ts";
import defer * as copying from "./copy.ts";
import defer * as create from "./create.ts";
import defer * as exclusion from "./exclusion.ts";
import defer * as globbing from "./glob.ts";
import defer * as listing from "./list.ts";
import defer * as locking from "./lock.ts";
import defer * as moving from "./move.ts";
import defer * as permissions from "./permissions.ts";
import defer * as reading from "./read.ts";
import defer * as removal from "./remove.ts";
import defer * as transfer from "./transfer.ts";
import defer * as writing from "./write.ts";

type Result = { ok: true; changed?: unknown } | { ok: false; err: string };

const MAX_ID = 2 ** 32 - 1;

/** Makes a change and reports how it went: with `if_changed`, also whether there was anything to do. */
function* attempt(
  name: string,
  paths: string[],
  details: Details,
  action: (...resolved: string[]) => unknown,
): Steps<Result> {
  try {
    const changed = yield* change(`fs.${name}`, paths, details, action);
    return details.if_changed ? { ok: true, changed } : { ok: true };
  } catch (error) {
    if (!isFailure(error)) throw error;
    return { ok: false, err: describeError(error) };
  }
}

function transferring(
  name: string,
  action: (from: string, to: string, force: boolean) => Steps<void>,
): HostFunction {
  return (from, to, opts) => {
    const force = flag(opts, "force");
    return attempt(name, [readPath(from), readPath(to)], { force }, (a, b) => action(a, b, force));
  };
}

function option(opts: Argument, name: string): Argument | undefined {
  return opts.tableOrNil().field(name).optional;
}

function optionAs<T>(read: (value: Argument) => T, opts: Argument, name: string): T | undefined {
  const value = option(opts, name);
  return value && read(value);
}

function flag(opts: Argument, name: string, byDefault = false): boolean {
  return option(opts, name)?.isTruthy ?? byDefault;
}

function flags<Name extends string>(opts: Argument, ...names: Name[]): Record<Name, boolean> {
  return Object.fromEntries(names.map((name) => [name, flag(opts, name)])) as Record<Name, boolean>;
}

function natural(argument: Argument, max = Infinity): number {
  const value = argument.integer();
  if (value < 0) argument.expected("a non-negative integer");
  return value <= max ? value : argument.fail(`${value} is out of range`);
}

function readMode(mode: Argument): files.Mode {
  return files.readMode(mode, warnOnce);
}

function writeMode(opts: Argument): string {
  const mode = option(opts, "mode")?.text();
  if (!flag(opts, "append")) return mode ?? "overwrite";
  if (/^(overwrite|prepend)$/i.test(mode ?? "")) {
    throw new ScriptError(`append = true contradicts mode = "${mode}"`);
  }
  return mode === undefined || mode.toLowerCase() === "binary" ? "append" : mode;
}

function* pathValues(paths: Steps<string[]>): Steps<unknown[]> {
  return (yield* paths).map(pathValue);
}

export const definition: ModuleDefinition = {
  functions: {
    is_exists: inspect.exists,
    is_file: inspect.isFile,
    is_dir: inspect.isDirectory,
    is_symlink: predicate((path) => Deno.lstatSync(path).isSymlink),
    is_link: predicate((path) => Deno.lstatSync(path).isSymlink),
    is_block_device: predicate((path) => Deno.lstatSync(path).isBlockDevice),
    is_char_device: predicate((path) => Deno.lstatSync(path).isCharDevice),
    is_fifo: predicate((path) => Deno.lstatSync(path).isFifo),
    is_socket: predicate((path) => Deno.lstatSync(path).isSocket),
    is_executable: predicate((path) => files.hasExecuteBit(Deno.statSync(path))),
    is_readable: predicate(inspect.isReadable),
    is_writable: predicate(inspect.isWritable),

    dirname: (path) => pathValue(files.dirname(readPath(path))),
    basename: (path) => pathValue(files.basename(readPath(path))),
    join: (first, ...rest) => pathValue([first, ...rest].map(readPath).reduce((a, b) => files.join(a, b))),
    readlink(path) {
      const text = query(path, linkText);
      return text && pathValue(text);
    },
    realpath: (path) => query(path, (at) => files.unlessFailing(() => pathValue(realPathOf(at)), ["ENOENT"])),
    stat(path, opts) {
      const info = query(path, flag(opts, "follow", true) ? files.statTarget : files.statEntry);
      return info && inspect.summarize(info);
    },

    list(path, opts) {
      const depth = optionAs(natural, opts, "depth") || Infinity;
      return pathValues(listing.list(readPath(path), {
        depth: flag(opts, "recursive") ? depth : 1,
        ...flags(opts, "files", "dirs"),
        regex: optionAs((pattern) => regex.compileRegex(pattern.text()), opts, "regex"),
      }));
    },
    glob: (pattern, opts) =>
      pathValues(globbing.glob(pattern.type === "string" ? readPath(pattern) : pattern.text(), {
        cwd: optionAs(readPath, opts, "cwd"),
        exclude: optionAs((globs) => exclusion.readExclusion(globs), opts, "exclude"),
        hidden: flag(opts, "hidden", true),
        braces: flag(opts, "braces"),
        skipsUnreadable: flag(opts, "skip_unreadable"),
      })),

    *read(path, opts) {
      const text = readPath(path);
      const mode = option(opts, "mode");
      const isBinary = mode?.type === "string" && decodeLossy(mode.bytes()) === "binary";
      const bytes = yield* reading.readNamed(text);
      if (isBinary || reading.isUtf8(bytes)) return bytes;
      throw new ScriptError(`${text}: content is not valid UTF-8; read it with { mode = "binary" }`);
    },
    write(path, data, opts) {
      const [text, bytes] = [readPath(path), dataBytes(data)];
      const given = { mode: writeMode(opts), ...flags(opts, "atomic", "parents", "if_changed") };
      const [permissions, owner] = [
        optionAs(readMode, opts, "permissions"),
        optionAs(readOwner, opts, "owner"),
      ];
      const options = { ...given, permissions, owner, ifChanged: given.if_changed };
      const details = { ...given, owner: describeOwner(owner), bytes: bytes.length };
      return attempt("write", [text], details, (resolved) => writing.writeFile(resolved, bytes, options));
    },

    mkdir(path, opts) {
      const [text, recursive, owner] = [
        readPath(path),
        flag(opts, "recursive"),
        optionAs(readOwner, opts, "owner"),
      ];
      const mode = optionAs(readMode, opts, "mode") ??
        (flag(opts, "umask") ? undefined : files.exactMode(0o755));
      const details = { recursive, mode: mode?.text, owner: describeOwner(owner) };
      return attempt("mkdir", [text], details, (resolved) => {
        if (text !== "" || !recursive) create.makeDirectory(resolved, { recursive, mode, owner });
      });
    },
    touch(path, opts) {
      const recursive = flag(opts, "recursive");
      return attempt(
        "touch",
        [readPath(path)],
        { recursive },
        (resolved) => create.touch(resolved, recursive),
      );
    },
    tempdir(prefix) {
      const text = prefix.optional?.text() ?? "tmp";
      trace(() => shellWords(["fs.tempdir", text]));
      return create.makeTempDirectory(text);
    },
    rm(path, opts) {
      const { recursive, force } = flags(opts, "recursive", "force");
      const remove = (resolved: string) => removal.remove(resolved, recursive, force);
      return attempt("rm", [readPath(path)], { recursive, force }, remove);
    },
    unlink: (path) => attempt("unlink", [readPath(path)], {}, removal.unlink),

    chmod(path, wanted, opts) {
      const [text, mode, given] = [
        readPath(path),
        readMode(wanted),
        flags(opts, "recursive", "force", "if_changed"),
      ];
      const apply = (resolved: string) =>
        permissions.changeMode(resolved, mode, { ...given, ifChanged: given.if_changed });
      return attempt("chmod", [text], { mode: mode.text, ...given }, apply);
    },
    chown(path, user, group, last) {
      const text = readPath(path);
      const isOwner = user.type === "string" && (group.isNil || group.type === "table");
      const owner = isOwner ? readOwner(user) : { uid: natural(user, MAX_ID), gid: natural(group, MAX_ID) };
      const opts = isOwner ? group.optional ?? last : last;
      const given = flags(opts, "recursive", "force", "if_changed");
      const [options, takesLinks] = [{ ...given, ifChanged: given.if_changed }, !flag(opts, "follow", true)];
      const apply = (resolved: string) => permissions.changeOwner(resolved, owner, options, takesLinks);
      return attempt("chown", [text], { uid: owner.uid ?? false, gid: owner.gid ?? false, ...given }, apply);
    },

    copy(from, to, opts) {
      const paths = [readPath(from), readPath(to)];
      const given = flags(opts, "recursive", "force", "umask", "if_changed");
      const [mode, owner] = [optionAs(readMode, opts, "mode"), optionAs(readOwner, opts, "owner")];
      const exclude = optionAs((globs) => exclusion.readExclusion(globs), opts, "exclude");
      const options = {
        ...given,
        mode,
        owner,
        exclude,
        followsUmask: given.umask,
        ifChanged: given.if_changed,
      };
      const details = { ...given, mode: mode?.text, owner: describeOwner(owner) };
      return attempt("copy", paths, details, (a, b) => copying.copy(a, b, options));
    },
    rename: transferring("rename", (...args) => transfer.rename(...args)),
    move: transferring("move", (...args) => moving.move(...args)),
    link: transferring("link", (...args) => transfer.link(...args)),
    symlink(from, to, opts) {
      const [text, force] = [readPath(from), flag(opts, "force")];
      return attempt(
        "symlink",
        [text, readPath(to)],
        { force },
        (_, link) => transfer.symlink(text, link, force),
      );
    },

    lock: (path, opts) => locking.lock("fs.lock", readPath(path), option(opts, "wait")),
    cd: changeDirectory,
  },
};
