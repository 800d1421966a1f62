/** Finds where a path really leads. Deno judges the text alone, and cancels `link/..` as text too. */
import { isRefusal } from "../base/errors.ts";
import { isAbsolute } from "../files/path_text.ts";

export interface Destination {
  /** Absolute, with no `.` or `..`, and no symlink that was to be followed. */
  path: string;
  /** Unknown where Deno's own flags keep Ward from looking. */
  type: "directory" | "link" | "other" | "missing" | "unknown";
  /** Why the OS would not get there. `path` may then stop short. */
  fault?: "ENOENT" | "ENOTDIR" | "ELOOP" | "EILSEQ";
}

const IS_WINDOWS = Deno.build.os === "windows";
const SEPARATOR = IS_WINDOWS ? "\\" : "/";
const SEPARATORS = IS_WINDOWS ? /[\\/]/ : "/";
const ROOT = IS_WINDOWS ? /^(?:[A-Za-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+)?/ : /^/;
/** As many as Linux follows. */
const MAX_LINKS = 40;
const MAX_REMEMBERED = 10_000;

/** Taken before the guard, which imports this file, wraps them. */
const { lstatSync, readLinkSync } = Deno;
const query = Deno.permissions.querySync.bind(Deno.permissions);

const readable = new Map<string, boolean>();
let isAllReadable: boolean | undefined;

/** What `follow` asks about each name. A dry run answers from its overlay. */
export interface View {
  typeOf(path: string, directory: string): Destination["type"];
  linkText(path: string): string | undefined;
}

/** Walks `path` a name at a time, as the OS does. */
export function follow(path: string, followsLast: boolean, view: View = { typeOf, linkText }): Destination {
  let { root, names: pending } = split(isAbsolute(path) ? path : Deno.cwd() + SEPARATOR + path);
  let reached: string[] = [];
  let type: Destination["type"] = "directory";
  let fault: Destination["fault"];
  const here = () => root + SEPARATOR + reached.join(SEPARATOR);
  for (let links = 0, name; (name = pending.pop()) !== undefined;) {
    const isDeadEnd: boolean = type === "missing" || type === "other";
    if (name === "." || name === "..") {
      if (isDeadEnd) {
        return { path: here(), type, fault: fault ?? (type === "missing" ? "ENOENT" : "ENOTDIR") };
      }
      if (name === "..") reached.pop();
      continue;
    }
    if (type === "other") fault = "ENOTDIR";
    const directory = here();
    reached.push(name);
    type = isDeadEnd ? "missing" : view.typeOf(here(), directory);
    if (type !== "link" || (pending.length === 0 && !followsLast)) continue;
    if (++links > MAX_LINKS) return { path: here(), type, fault: "ELOOP" };
    const text = view.linkText(here());
    if (text === undefined) return { path: here(), type, fault: "EILSEQ" };
    const target = split(text);
    reached.pop();
    if (isAbsolute(text)) [root, reached] = [target.root || root, []];
    pending = pending.concat(target.names);
    type = "directory";
  }
  return { path: here(), type, fault };
}

/** Whether `path` is `directory` or lies below it. Both are as `follow` gives them. */
export function isWithin(path: string, directory: string): boolean {
  if (IS_WINDOWS) [path, directory] = [path.toLowerCase(), directory.toLowerCase()];
  return path === directory ||
    path.startsWith(directory.endsWith(SEPARATOR) ? directory : directory + SEPARATOR);
}

/** The last name in `path`, and whether a separator follows it. */
export function endOf(path: string): { name?: string; hasSeparator: boolean } {
  const names = path.split(SEPARATORS);
  return { name: names.findLast(Boolean), hasSeparator: names.at(-1) === "" };
}

/** The names come last first. */
function split(path: string): { root: string; names: string[] } {
  const [root] = ROOT.exec(path)!;
  return { root, names: path.slice(root.length).split(SEPARATORS).filter(Boolean).reverse() };
}

/** A link in a directory that Deno hides can only be one that the user has granted by name, so it stands. */
function typeOf(path: string, directory: string): Destination["type"] {
  if (!isReadable(directory)) return "unknown";
  try {
    const { isDirectory, isSymlink } = lstatSync(path);
    return isSymlink ? "link" : isDirectory ? "directory" : "other";
  } catch (error) {
    return isRefusal(error) ? "unknown" : "missing";
  }
}

function isReadable(directory: string): boolean {
  isAllReadable ??= query({ name: "read" }).state === "granted";
  if (isAllReadable) return true;
  if (readable.size > MAX_REMEMBERED) readable.clear();
  if (!readable.has(directory)) {
    readable.set(directory, query({ name: "read", path: directory }).state === "granted");
  }
  return readable.get(directory)!;
}

/** Undefined if it is not UTF-8, and so cannot be followed as text. */
function linkText(path: string): string | undefined {
  try {
    const text = readLinkSync(path);
    return text.includes("\ufffd") ? undefined : text;
  } catch (error) {
    if (!(error instanceof Deno.errors.InvalidData)) throw error;
  }
}
