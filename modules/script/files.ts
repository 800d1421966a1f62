/** The functions of `ward.script` for files. Each that changes any returns whether it did. */
import { readSavedText } from "../../runtime/base/mod.ts";
import { type Argument, type HostFunction, type Steps, warnOnce } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { atExit } from "../../runtime/run/mod.ts";
import type { Attributes } from "../fs/api.ts";
import defer * as fs from "../fs/api.ts";
import defer * as placing from "./placing.ts";
import defer * as precious from "./precious.ts";
import defer * as unexpanded from "./unexpanded.ts";

/** An empty one is most likely a variable that was not set. */
export function pathOf(argument: Argument): string {
  return fs.readPath(argument) || argument.fail("the path is empty");
}

/** For what should be there. */
export function sourceOf(argument: Argument): string {
  return unexpanded.warnIfUnexpanded(pathOf(argument));
}

/** For what may have to be created. */
export function targetOf(argument: Argument): string {
  const path = unexpanded.warnIfUnexpanded(pathOf(argument), [unexpanded.VARIABLE]);
  fs.refuseTilde(path);
  return path;
}

function question(ask: HostFunction, path: Argument): ReturnType<HostFunction> {
  unexpanded.warnIfUnexpanded(fs.readPath(path));
  return ask(path);
}

function sourcesOf(argument: Argument): string[] {
  const items = argument.type === "table"
    ? fs.strictItems(argument, "a path or an array of paths")
    : [argument];
  return items.map(sourceOf);
}

function optionAs<T>(read: (value: Argument) => T, opts: Argument, name: string): T | undefined {
  const value = opts.field(name);
  return value.isNil ? undefined : read(value);
}

function flag(opts: Argument, name: string): boolean {
  return opts.field(name).optional?.boolean() ?? false;
}

function attributesOf(opts: Argument): Attributes {
  return { mode: optionAs(files.readModeText, opts, "mode"), owner: optionAs(fs.readOwner, opts, "owner") };
}

/** For `--trace`. */
function described({ mode, owner }: Attributes): Record<string, string | undefined> {
  return { mode: mode?.text, owner: fs.describeOwner(owner) };
}

function* anyOf<T>(items: T[], change: (item: T) => Steps<boolean>): Steps<boolean> {
  let isChanged = false;
  for (const item of items) if (yield* change(item)) isChanged = true;
  return isChanged;
}

/** As the commands do, `chmod` and `chown` follow a symlink that they are given. */
function followed(path: string): string {
  return Deno.lstatSync(path).isSymlink ? fs.realPathOf(path) : path;
}

/** `fs.mkdir` words its failure as 0.x does, without the path. */
function makeDirectory(path: string, at: string, attributes: Attributes): boolean {
  try {
    return fs.makeDirectory(at, { ...attributes, recursive: true });
  } catch (error) {
    throw error instanceof files.FileFailure ? new files.FileFailure(`${path}: ${error.message}`) : error;
  }
}

export const functions: Record<string, HostFunction> = {
  read: (path) => fs.readNamed(sourceOf(path)),
  *read_lines(argument) {
    const path = sourceOf(argument);
    const saved = yield* fs.readNamed(path);
    return fs.linesOf(files.naming(path, () => readSavedText(saved)).bytes);
  },

  write(argument, text, opts) {
    const [path, bytes, attributes] = [targetOf(argument), text.bytes(), attributesOf(opts)];
    const [append, parents] = [flag(opts, "append"), flag(opts, "parents")];
    const details = { append, parents, ...described(attributes), bytes: bytes.length };
    const options = {
      atomic: !append,
      ifChanged: true,
      parents,
      permissions: attributes.mode,
      owner: attributes.owner,
    };
    return fs.change(
      "script.write",
      [path],
      details,
      (at) => fs.writeFile(at, bytes, { ...options, mode: append ? "append" : "overwrite" }),
    );
  },

  mkdir(argument, opts) {
    const [path, attributes] = [targetOf(argument), attributesOf(opts)];
    return fs.change(
      "script.mkdir",
      [path],
      described(attributes),
      (at) =>
        makeDirectory(path, at, attributes) ||
        ((attributes.mode ?? attributes.owner) !== undefined &&
          fs.setAttributes(at, Deno.statSync(at), attributes)),
    );
  },

  copy(from, to, opts) {
    const [sources, target, attributes] = [sourcesOf(from), targetOf(to), attributesOf(opts)];
    const exclude = optionAs(fs.readExclusion, opts, "exclude");
    const options = { ...attributes, exclude, recursive: true, followsUmask: true, ifChanged: true };
    const pairs = placing.placeCopies(sources, target, from.type === "table", exclude);
    return anyOf(
      pairs,
      (pair) => fs.change("script.copy", pair, described(attributes), (a, b) => fs.copy(a, b, options)),
    );
  },

  move(from, to) {
    const pairs = placing.placeMoves(sourcesOf(from), targetOf(to), from.type === "table");
    return anyOf(pairs, (pair) => fs.change("script.move", pair, {}, placing.moveOnce));
  },

  remove(argument) {
    const paths = sourcesOf(argument);
    paths.forEach(precious.refuseRemoval);
    return anyOf(paths, (path) =>
      fs.change("script.remove", [path], {}, function* (at) {
        const entry = files.withoutTrailingSeparators(at);
        const isThere = files.unlessFailing(() => Deno.lstatSync(entry), ["ENOENT", "ENOTDIR"]) !== undefined;
        if (isThere) yield* fs.remove(at, true, true);
        else fs.refuseIfMisnamed(entry);
        return isThere;
      }));
  },

  symlink(target, argument) {
    const [text, link] = [pathOf(target), targetOf(argument)];
    return fs.change("script.symlink", [text, link], {}, function* (_, at) {
      const old = files.statEntry(at);
      if (old && !old.isSymlink) throw new files.FileFailure(`${link}: exists, and is not a symlink`);
      if (old && fs.linkText(at) === text) return false;
      yield* fs.symlink(text, at, old !== undefined);
      unexpanded.warnIfMisaimed(text, link);
      return true;
    });
  },

  chmod(argument, wanted, opts) {
    const [path, mode, recursive] = [sourceOf(argument), files.readModeText(wanted), flag(opts, "recursive")];
    const apply = (at: string) => fs.changeMode(followed(at), mode, { recursive, ifChanged: true });
    return fs.change("script.chmod", [path], { ...described({ mode }), recursive }, apply);
  },

  chown(argument, wanted, opts) {
    const [path, owner, recursive] = [sourceOf(argument), fs.readOwner(wanted), flag(opts, "recursive")];
    const apply = (at: string) => fs.changeOwner(followed(at), owner, { recursive, ifChanged: true }, true);
    return fs.change("script.chown", [path], { ...described({ owner }), recursive }, apply);
  },

  exists: (path) => question(fs.exists, path),
  is_file: (path) => question(fs.isFile, path),
  is_dir: (path) => question(fs.isDirectory, path),

  *glob(argument, opts) {
    // A final `**` means all that is below, files too, as it does in bash.
    const pattern = fs.withShellSets(pathOf(argument)).replace(/(?<=^|\/)\*\*$/, "**/*");
    const cwd = optionAs(sourceOf, opts, "cwd");
    unexpanded.warnIfUnexpanded(pattern, [unexpanded.HOME, unexpanded.VARIABLE]);
    if (cwd !== undefined && !fs.isDirectory(opts.field("cwd"))) {
      warnOnce(`glob skips ${cwd}: it is not a directory`);
    }
    const found = yield* fs.glob(pattern, {
      cwd,
      exclude: optionAs(fs.readExclusion, opts, "exclude"),
      hidden: flag(opts, "hidden"),
      braces: true,
      skipsUnreadable: true,
    });
    return found.sort(fs.compareCodePoints).map(fs.pathValue);
  },

  cd(directory, fn) {
    sourceOf(directory);
    return fs.changeDirectory(directory, fn);
  },

  tempdir: () =>
    fs.change("script.tempdir", [], {}, () => {
      const path = fs.makeTempDirectory("ward");
      atExit(() => fs.discard(path));
      return path;
    }),

  lock: (path, opts) => fs.lock("script.lock", targetOf(path), opts.field("wait").optional),
};
