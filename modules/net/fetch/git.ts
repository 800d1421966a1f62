/** Makes a checkout with git. */
import { sandbox } from "../../../runtime/base/mod.ts";
import { type Argument, PlainError, type Steps } from "../../../runtime/binding/mod.ts";
import { prefixOf, unlessFailing } from "../../../runtime/files/mod.ts";
import { checkpoint } from "../../../runtime/tasks/mod.ts";
import { readEntries } from "../../fs/api.ts";
import { sizeLimitOf, strictTimeoutOf } from "../options.ts";
import { GIT_REFUSED, runGit } from "./git_program.ts";
import { FetchFailure, tooLarge } from "./outcome.ts";

export interface Checkout {
  url: string;
  branch?: string;
  tag?: string;
  rev?: string;
  /** Without one, the whole history. */
  depth?: number;
  filtersBlobs: boolean;
  isRecursive: boolean;
  /** For each command. */
  timeoutMs?: number;
  maxBytes: number;
}

/** Runs a command in the clone, and returns its output. */
type Git = (...args: string[]) => Steps<string>;

const FULL_HASH = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/i;

/** `defaultDepth` applies when the options give neither `depth` nor `rev`. */
export function checkoutOf(url: Argument, options: Argument, defaultDepth?: number): Checkout {
  const [branch, tag, rev] = ["branch", "tag", "rev"].map((name) => {
    const ref = options.field(name);
    return ref.optional && notAnOption(name, ref.text());
  });
  const [depth, filter] = [options.field("depth"), options.field("filter_blobs")];
  return {
    url: notAnOption("url", url.type === "userdata" ? url.path() : url.text()),
    branch,
    tag,
    rev,
    // A revision can lie anywhere in the history.
    depth: depth.isNil ? (rev === undefined ? defaultDepth : undefined) : depthOf(depth),
    filtersBlobs: filter.isNil || filter.isTruthy,
    isRecursive: options.field("recursive").isTruthy,
    timeoutMs: strictTimeoutOf(options.field("timeout")),
    maxBytes: sizeLimitOf(options.field("max_bytes")),
  };
}

/**
 * Every clone passes here. Fills the empty `directory`, and returns the size of its files. Throws a
 * `FetchFailure` if git fails.
 */
export function* checkOut(checkout: Checkout, directory: string): Steps<number> {
  const { url, rev, isRecursive, timeoutMs, maxBytes } = checkout;
  // Git itself is not confined, but a script that may not use the network must not clone by accident.
  const remote = URL.parse(url.replace(/^([^/:]{2,}):(?!\/\/)/, "ssh://$1/"));
  if (remote) sandbox.demandHost(remote);
  if (sandbox.dryRun?.allows({ verb: "clone", subject: url, needsAnswer: true }) === false) return 0;
  const place = sandbox.dryRun?.realDirectory(directory) ?? directory;
  const ref = checkout.branch ?? checkout.tag;
  const isDefaultBranch = ref === undefined && rev === undefined;
  const flags = [
    ...depthFlags(checkout),
    // A link would change the times of a local repository's files.
    ...sandbox.dryRun ? ["--no-hardlinks"] : [],
    ...checkout.filtersBlobs ? ["--filter=blob:none"] : [],
    ...ref === undefined ? [] : ["--branch", ref],
    ...isRecursive && isDefaultBranch ? ["--recurse-submodules"] : [],
  ];
  const git: Git = (...args) => runGit(args, timeoutMs, place);
  yield* runGit(["clone", ...flags, "--", url, place], timeoutMs);
  if (ref !== undefined) yield* insistOnKind(checkout, ref, git);
  // Without the suffix, a branch that is named like a hash would win. Without the dashes, a file would pass.
  if (rev !== undefined) yield* git("checkout", FULL_HASH.test(rev) ? `${rev}^{commit}` : rev, "--");
  if (isRecursive && !isDefaultBranch) yield* git("submodule", "update", "--init", "--recursive");
  const size = yield* sizeOfTree(directory);
  if (size > maxBytes) throw tooLarge(maxBytes, size);
  return size;
}

/** `clone --branch` takes the branch of that name, or failing that the tag, whichever was meant. */
function* insistOnKind(checkout: Checkout, ref: string, git: Git): Steps<void> {
  const gotBranch = (yield* git("for-each-ref", "--format=%(refname)", "refs/heads")) === `refs/heads/${ref}`;
  if (checkout.branch !== undefined) {
    if (!gotBranch) throw new FetchFailure(`git clone: ${ref} is a tag, not a branch`, GIT_REFUSED);
  } else if (gotBranch) {
    const tag = `refs/tags/${ref}`;
    yield* git("fetch", ...depthFlags(checkout), "--", yield* git("remote"), `+${tag}:${tag}`);
    yield* git("checkout", "--detach", tag, "--");
    yield* git("update-ref", "-d", `refs/heads/${ref}`);
  }
}

function depthFlags({ depth }: Checkout): string[] {
  return depth === undefined ? [] : ["--depth", String(depth)];
}

function notAnOption(name: string, value: string): string {
  if (!value.trimStart().startsWith("-")) return value;
  throw new PlainError(`git ${name} must not start with '-', got ${JSON.stringify(value)}`);
}

function depthOf(depth: Argument): number | undefined {
  if (depth.type === "boolean") return depth.isTruthy ? 1 : undefined;
  if (depth.type !== "number") depth.fail(`depth expects a positive number, got ${depth.describe()}`);
  const commits = depth.number();
  return commits > 0 && commits < 2 ** 31 ? Math.max(Math.trunc(commits), 1) : undefined;
}

function* sizeOfTree(directory: string): Steps<number> {
  yield* checkpoint();
  let size = 0;
  for (const { name, isDirectory, isSymlink } of readEntries(directory)) {
    const path = prefixOf(directory) + name;
    if (isDirectory) size += yield* sizeOfTree(path);
    // Git's own maintenance can still be tidying up in the background.
    else if (!isSymlink) size += unlessFailing(() => Deno.lstatSync(path), ["ENOENT"])?.size ?? 0;
  }
  return size;
}
