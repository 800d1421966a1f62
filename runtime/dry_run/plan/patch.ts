/** The changes to text files as a patch for `patch -p1`, in git's form, which can make and remove an empty file. */
import { pathBytes } from "../../os/raw_names.ts";
import type { Entry } from "../overlay/entry.ts";
import type { Tree } from "../overlay/tree.ts";
import { bytesOf, diffLines, hasSameContent, isPrivate } from "./content.ts";
import { Comparison, type Difference } from "./net_changes.ts";

const EMPTY_BLOB = "e69de29";

/** One piece for each file. */
export function* patchOf(tree: Tree): Generator<Uint8Array> {
  let previous: Difference | undefined;
  /** `patch` cannot put a file in the place of a directory, nor the other way round. */
  let blocked: string | undefined;
  for (const difference of new Comparison(tree, false).differences()) {
    const { path, after } = difference;
    const replaced = previous?.path === path ? previous.before : undefined;
    previous = difference;
    if (replaced && !(replaced.info.isSymlink && after!.info.isFile)) {
      blocked = `${path}/`;
      yield asBytes([`# Left out, since its type changes: ${quoted(path)}`]);
    }
    const lines = blocked && `${path}/`.startsWith(blocked) ? undefined : patchLines(tree, difference);
    if (lines && replaced) yield asBytes(linkRemoval(path, tree.linkText(replaced)));
    if (lines) yield asBytes(lines);
  }
}

function linkRemoval(path: string, text: string): string[] {
  const [a, b] = [quoted(`a${path}`), quoted(`b${path}`)];
  const head = [`diff --git ${a} ${b}`, "deleted file mode 120000", `--- ${a}`, "+++ /dev/null"];
  return head.concat(diffLines(asCharacters(pathBytes(text)), ""));
}

/** Each character stands for one byte, so that text in any encoding stays as it is. */
function patchLines(tree: Tree, { path, before, after }: Difference): string[] | undefined {
  if (!(after ?? before)!.info.isFile || isPrivate(before) || isPrivate(after) || after?.lacksOutput) {
    return undefined;
  }
  if (before && after && hasSameContent(tree, before, after)) return undefined;
  const [old, wanted] = [bytesOf(tree, before), bytesOf(tree, after)];
  if (!old || !wanted || (after ? wanted : old).includes(0)) return undefined;
  const [a, b] = [quoted(`a${path}`), quoted(`b${path}`)];
  const mode = (entry: Entry) => (0o100000 | entry.mode & 0o777).toString(8);
  const modes = !before
    ? [`new file mode ${mode(after!)}`]
    : !after
    ? [`deleted file mode ${mode(before)}`]
    : mode(before) === mode(after)
    ? []
    : [`old mode ${mode(before)}`, `new mode ${mode(after)}`];
  const head = [`diff --git ${a} ${b}`, ...modes];
  if (old.length + wanted.length === 0) {
    return [...head, after ? `index 0000000..${EMPTY_BLOB}` : `index ${EMPTY_BLOB}..0000000`];
  }
  const names = [`--- ${before ? a : "/dev/null"}`, `+++ ${after ? b : "/dev/null"}`];
  return head.concat(names, diffLines(asCharacters(old), asCharacters(wanted)));
}

function asBytes(lines: readonly string[]): Uint8Array {
  return Uint8Array.from(`${lines.join("\n")}\n`, (character) => character.charCodeAt(0));
}

function asCharacters(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return text;
}

function quoted(name: string): string {
  const escaped = asCharacters(pathBytes(name)).replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return /[ \\]/.test(escaped) ? `"${escaped}"` : escaped;
}
