/** `rm` and `unlink`. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { settle } from "../../runtime/tasks/wait.ts";
import { FileFailure } from "./failure.ts";
import { statEntry } from "./inspect.ts";
import { basename, segments, withoutTrailingSeparators } from "./path/text.ts";

const IS_A_DIRECTORY = "Is a directory (os error 21)";

export function* remove(path: string, recursive: boolean, force: boolean): Steps<void> {
  const entry = withoutTrailingSeparators(path);
  if (!statEntry(path)) {
    if (force) return;
    throw new FileFailure("path not found");
  }
  const info = Deno.lstatSync(entry);
  if (info.isDirectory && recursive) return yield* removeTree(entry);
  if (info.isDirectory && !force) throw new FileFailure(`${path}: ${IS_A_DIRECTORY}; pass recursive = true`);
  Deno.removeSync(entry);
}

export function unlink(path: string): void {
  const info = statEntry(path);
  if (info?.isDirectory) throw new FileFailure(`${path}: ${IS_A_DIRECTORY}`);
  if (info) Deno.removeSync(path);
}

/** Deno's own removal reaches every name, UTF-8 or not, and is safe against links swapped in meanwhile. */
export function* removeTree(path: string): Steps<void> {
  // The OS would empty these and only then refuse to remove them.
  if (basename(path) === "" || segments(path).at(-1) === ".") {
    throw new FileFailure(`${path}: refusing to remove the root, "." or ".."`);
  }
  const options = { recursive: true };
  yield* settle(path, () => Deno.remove(path, options), () => Deno.removeSync(path, options));
}
