/** Runs the `git` on the task's `PATH`. */
import { decodeLossy, ownVariable, sandbox } from "../../../runtime/base/mod.ts";
import { type Argument, PlainError, type Steps } from "../../../runtime/binding/mod.ts";
import { childEnvironmentChanges } from "../../../runtime/environment/mod.ts";
import { prefixOf, unlessFailing } from "../../../runtime/files/mod.ts";
import { lstatRaw } from "../../../runtime/os/mod.ts";
import { checkpoint } from "../../../runtime/tasks/mod.ts";
import { readEntries } from "../../fs/api.ts";
import { runProgram } from "../../process/api.ts";
import { sizeLimitOf, strictTimeoutOf } from "../options.ts";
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

const TIMED_OUT = 124;

/** Set inside a git hook, these would turn the commands on the repository that the hook belongs to. */
const REPOSITORY_VARIABLES = [
  "GIT_DIR",
  "GIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_COMMON_DIR",
  "GIT_OBJECT_DIRECTORY",
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_QUARANTINE_PATH",
];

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

/** Fills the empty `directory`, and returns the size of its files. Throws a `FetchFailure` if git fails. */
export function* checkOut(checkout: Checkout, directory: string): Steps<number> {
  const { url, rev, depth, isRecursive, timeoutMs, maxBytes } = checkout;
  // Git itself is not confined, but a script that may not use the network must not clone by accident.
  const remote = URL.parse(url.replace(/^([^/:]{2,}):(?!\/\/)/, "ssh://$1/"));
  if (remote) sandbox.demandHost(remote);
  const ref = checkout.branch ?? checkout.tag;
  const flags = [
    ...depth === undefined ? [] : ["--depth", String(depth)],
    ...checkout.filtersBlobs ? ["--filter=blob:none"] : [],
    ...ref === undefined ? [] : ["--branch", ref],
    ...isRecursive && rev === undefined ? ["--recurse-submodules"] : [],
  ];
  yield* git(["clone", ...flags, "--", url, directory], timeoutMs);
  if (rev !== undefined) {
    // Without the dashes, the name of a file would pass for a revision.
    yield* git(["checkout", rev, "--"], timeoutMs, directory);
    if (isRecursive) yield* git(["submodule", "update", "--init", "--recursive"], timeoutMs, directory);
  }
  const size = yield* sizeOfTree(directory);
  if (size > maxBytes) throw tooLarge(maxBytes, size);
  return size;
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

function* git(args: string[], timeoutMs: number | undefined, cwd?: string): Steps<void> {
  const changes = childEnvironmentChanges();
  const hidden = REPOSITORY_VARIABLES.filter((name) =>
    (changes.get(name) ?? ownVariable(name)) !== undefined
  );
  const env = Object.fromEntries(hidden.map((name) => [name, undefined]));
  const { code, stderr } = yield* runProgram(["git", ...args], { cwd, env, timeoutMs });
  if (code === undefined) {
    throw new FetchFailure(`git ${args[0]}: timeout after ${timeoutMs! / 1000}s`, TIMED_OUT);
  }
  if (code === 0) return;
  const complaint = /^(?:fatal|error): (.*)/m.exec(decodeLossy(stderr))?.[1];
  throw new FetchFailure(`git ${args[0]}: ${complaint ?? `exit status ${code}`}`, code);
}

function* sizeOfTree(directory: string): Steps<number> {
  yield* checkpoint();
  let size = 0;
  for (const { name, isDirectory, isSymlink } of readEntries(directory)) {
    const path = prefixOf(directory) + name;
    if (isDirectory) size += yield* sizeOfTree(path);
    // Git's own maintenance can still be tidying up in the background.
    else if (!isSymlink) size += unlessFailing(() => lstatRaw(path), ["ENOENT"])?.size ?? 0;
  }
  return size;
}
