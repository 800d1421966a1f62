/** The functions of `ward.script` for files. Each that changes any returns whether it did. */
import { readSavedText } from "../../runtime/base/mod.ts";
import type { Argument, HostFunction, Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { atExit } from "../../runtime/run/mod.ts";
import type { Attributes } from "../fs/api.ts";
import defer * as fs from "../fs/api.ts";
import defer * as placing from "./placing.ts";
import defer * as precious from "./precious.ts";

/** An empty one is most likely a variable that was not set. */
export function pathOf(argument: Argument): string {
  return fs.readPath(argument) || argument.fail("the path is empty");
}

function pathsOf(argument: Argument): string[] {
  const items = argument.type === "table"
    ? fs.strictItems(argument, "a path or an array of paths")
    : [argument];
  return items.map(pathOf);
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

export const functions: Record<string, HostFunction> = {
  read: (path) => fs.readNamed(pathOf(path)),
  *read_lines(argument) {
    const path = pathOf(argument);
    const saved = yield* fs.readNamed(path);
    return fs.linesOf(files.naming(path, () => readSavedText(saved)).bytes);
  },

  write(argument, text, opts) {
    const [path, bytes, attributes] = [pathOf(argument), text.bytes(), attributesOf(opts)];
    const [append, parents] = [flag(opts, "append"), flag(opts, "parents")];
    const details = { append, parents, ...described(attributes), bytes: bytes.length };
    const options = {
      atomic: !append,
      ifChanged: true,
      parents,
      permissions: attributes.mode,
      owner: attributes.owner,
    };
    fs.refuseTilde(path);
    return fs.change(
      "script.write",
      [path],
      details,
      (at) => fs.writeFile(at, bytes, { ...options, mode: append ? "append" : "overwrite" }),
    );
  },

  mkdir(argument, opts) {
    const [path, attributes] = [pathOf(argument), attributesOf(opts)];
    fs.refuseTilde(path);
    return fs.change(
      "script.mkdir",
      [path],
      described(attributes),
      (at) =>
        fs.makeDirectory(at, { ...attributes, recursive: true }) ||
        ((attributes.mode ?? attributes.owner) !== undefined &&
          fs.setAttributes(at, Deno.statSync(at), attributes)),
    );
  },

  copy(from, to, opts) {
    const [sources, target, attributes] = [pathsOf(from), pathOf(to), attributesOf(opts)];
    const exclude = optionAs(fs.readExclusion, opts, "exclude");
    const options = { ...attributes, exclude, recursive: true, followsUmask: true, ifChanged: true };
    const pairs = placing.placeCopies(sources, target, from.type === "table", exclude);
    return anyOf(
      pairs,
      (pair) => fs.change("script.copy", pair, described(attributes), (a, b) => fs.copy(a, b, options)),
    );
  },

  move(from, to) {
    const pairs = placing.placeMoves(pathsOf(from), pathOf(to), from.type === "table");
    return anyOf(pairs, (pair) => fs.change("script.move", pair, {}, placing.moveOnce));
  },

  remove(argument) {
    const paths = pathsOf(argument);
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
    const [text, link] = [pathOf(target), pathOf(argument)];
    fs.refuseTilde(link);
    return fs.change("script.symlink", [text, link], {}, function* (_, at) {
      const old = files.statEntry(at);
      if (old && !old.isSymlink) throw new files.FileFailure(`${link}: exists, and is not a symlink`);
      if (old && fs.linkText(at) === text) return false;
      yield* fs.symlink(text, at, old !== undefined);
      return true;
    });
  },

  chmod(argument, wanted, opts) {
    const [path, mode, recursive] = [pathOf(argument), files.readModeText(wanted), flag(opts, "recursive")];
    const apply = (at: string) => fs.changeMode(followed(at), mode, { recursive, ifChanged: true });
    return fs.change("script.chmod", [path], { ...described({ mode }), recursive }, apply);
  },

  chown(argument, wanted, opts) {
    const [path, owner, recursive] = [pathOf(argument), fs.readOwner(wanted), flag(opts, "recursive")];
    const apply = (at: string) => fs.changeOwner(followed(at), owner, { recursive, ifChanged: true }, true);
    return fs.change("script.chown", [path], { ...described({ owner }), recursive }, apply);
  },

  exists: (path) => fs.exists(path),
  is_file: (path) => fs.isFile(path),
  is_dir: (path) => fs.isDirectory(path),

  *glob(argument, opts) {
    // A final `**` means all that is below, files too, as it does in bash.
    const pattern = fs.withShellSets(pathOf(argument)).replace(/(?<=^|\/)\*\*$/, "**/*");
    const found = yield* fs.glob(pattern, {
      cwd: optionAs(pathOf, opts, "cwd"),
      exclude: optionAs(fs.readExclusion, opts, "exclude"),
      hidden: flag(opts, "hidden"),
      braces: true,
      skipsUnreadable: true,
    });
    return found.sort(fs.compareCodePoints).map(fs.pathValue);
  },

  cd: (directory, fn) => fs.changeDirectory(directory, fn),

  tempdir: () =>
    fs.change("script.tempdir", [], {}, () => {
      const path = fs.makeTempDirectory("ward");
      atExit(() => fs.discard(path));
      return path;
    }),

  lock(argument, opts) {
    const path = pathOf(argument);
    fs.refuseTilde(path);
    return fs.lock("script.lock", path, opts.field("wait").optional);
  },
};
