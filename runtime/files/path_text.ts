/** Paths as text. Nothing here touches the disk. */

/** What differs between platforms in how a path is written. */
interface Syntax {
  separator: string;
  separators: RegExp;
  /** The start of a path that does not depend on the working directory, or on Windows names a drive. */
  root: RegExp;
}

const POSIX: Syntax = { separator: "/", separators: /\//, root: /^\// };
const WINDOWS: Syntax = {
  separator: "\\",
  separators: /[\\/]/,
  root: /^(?:[A-Za-z]:[\\/]?|[\\/]{2}[^\\/]+[\\/][^\\/]+[\\/]?|[\\/])/,
};
const syntax = Deno.build.os === "windows" ? WINDOWS : POSIX;

export function rootOf(path: string): string {
  return syntax.root.exec(path)?.[0] ?? "";
}

/** The names after the root, empty ones and `.` included. */
export function segments(path: string): string[] {
  return path.slice(rootOf(path).length).split(syntax.separators);
}

export function isAbsolute(path: string): boolean {
  return Deno.build.os === "windows" ? /^([A-Za-z]:)?[\\/]/.test(path) : path.startsWith("/");
}

export function endsWithSeparator(path: string): boolean {
  return syntax.separators.test(path.slice(-1));
}

/** Whether only a directory can have this path: it ends in a separator, `.` or `..`. */
export function namesDirectory(path: string): boolean {
  return path !== "" && /^\.{0,2}$/.test(segments(path).at(-1)!);
}

/** The root, or else a leading `.`, and then every name other than `.`. */
export function parts(path: string): string[] {
  const root = rootOf(path);
  const names = segments(path).filter((name, i) => name !== "" && (name !== "." || (i === 0 && !root)));
  return root ? [root, ...names] : names;
}

export function dirname(path: string): string {
  const root = rootOf(path);
  const names = segments(path);
  let end = path.length;
  const dropLast = () => end -= names.pop()!.length + (names.length > 0 ? 1 : 0);
  const dropFiller = () => {
    while (names.at(-1) === "" || (names.at(-1) === "." && (names.length > 1 || root))) dropLast();
  };
  dropFiller();
  if (names.length === 0) return ".";
  dropLast();
  dropFiller();
  return path.slice(0, end);
}

export function basename(path: string): string {
  const name = parts(path).at(-1) ?? "";
  return name === "." || name === ".." || name === rootOf(path) ? "" : name;
}

export function extname(path: string): string | undefined {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 ? name.slice(dot + 1) : undefined;
}

export function stem(path: string): string | undefined {
  const extension = extname(path);
  return basename(path).slice(0, extension === undefined ? undefined : -extension.length - 1) || undefined;
}

/** What to put before a name to get the path of that entry in `directory`. */
export function prefixOf(directory: string): string {
  return directory === "" || endsWithSeparator(directory) ? directory : directory + syntax.separator;
}

export function join(base: string, part: string): string {
  return rootOf(part) ? part : prefixOf(base) + part;
}

export function normalize(path: string): string {
  const root = rootOf(path);
  const kept: string[] = [];
  for (const name of segments(path)) {
    if (name === "" || name === ".") continue;
    if (name !== "..") kept.push(name);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (!root) kept.push(name);
  }
  return root + kept.join(syntax.separator) || ".";
}

/** `path` without the separators at its end, which would make the OS follow a final symlink. */
export function withoutTrailingSeparators(path: string): string {
  const shortest = rootOf(path).length;
  let end = path.length;
  while (end > shortest && syntax.separators.test(path[end - 1])) end--;
  return path.slice(0, end);
}
