import { concatBytes } from "../../runtime/base/mod.ts";
import { PlainError, ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { type OutputName, writeOutput } from "../../runtime/stdio/mod.ts";
import { overwriteInPlace, writeAtomically } from "./atomic_write.ts";
import { bitsUnder, giveOwner, type Owner } from "./owner.ts";
import { type Attributes, setAttributes } from "./permissions.ts";
import { readFile } from "./read.ts";
import { openFile } from "./stream.ts";
import defer * as compare from "./compare.ts";

export interface WriteOptions {
  /** As the script wrote it. */
  mode: string;
  atomic: boolean;
  /** The file is no more open than this, and has its owner, before it holds any of the data. */
  permissions?: files.Mode;
  owner?: Owner;
  parents?: boolean;
  /** A file that has the content already is not written. */
  ifChanged?: boolean;
}

const MODES = ["overwrite", "append", "prepend", "binary"];

/** Returns whether anything changed. `path` is ready for the OS. */
export function* writeFile(path: string, data: Uint8Array, options: WriteOptions): Steps<boolean> {
  const { atomic, permissions, owner } = options;
  const mode = knownMode(options.mode);
  if (path === "/dev/stdout" || path === "/dev/stderr") {
    writeStream(files.basename(path) as OutputName, data);
    return true;
  }
  const needsOldContent = mode === "prepend" || (mode === "append" && atomic);
  const info = needsOldContent ? files.statTarget(path) : files.unlessRefused(() => files.statTarget(path));
  if (info && !info.isFile) {
    yield* writeThrough(path, info, data, mode === "append");
    return true;
  }
  if (info && options.ifChanged) {
    const isAddition = mode === "append" || mode === "prepend";
    const isThere = isAddition ? data.length === 0 : yield* compare.holds(path, info, data);
    if (isThere) return setAttributes(path, info, { mode: permissions, owner });
  }
  if (!info && options.parents) makeParents(path);
  if (info && mode === "prepend") data = concatBytes([data, yield* readFile(path)]);
  if (info && mode === "append" && atomic) data = concatBytes([yield* readFile(path), data]);

  const bits = permissions?.bitsFor(info && bitsUnder(owner, info), false);
  if (atomic) yield* writeAtomically(path, data, bits, owner);
  else if (info && mode === "prepend") overwriteInPlace(path, data, bits, owner);
  else yield* writeThrough(path, info, data, mode === "append", bits, owner);
  return true;
}

/** Replaces the content atomically, unless the file has it already. Returns whether anything changed. */
export function writeIfChanged(
  path: string,
  data: Uint8Array,
  { mode, owner, parents }: Attributes & { parents?: boolean } = {},
): Steps<boolean> {
  const options = { mode: "overwrite", atomic: true, ifChanged: true };
  return writeFile(path, data, { ...options, permissions: mode, owner, parents });
}

function knownMode(given: string): string {
  if (MODES.includes(given.toLowerCase())) return given.toLowerCase();
  const hint = /^\d+$/.test(given) ? "; the file's own mode is the option 'permissions'" : "";
  throw new files.FileFailure(
    `unknown mode ${JSON.stringify(given)}: expected one of ${MODES.join(", ")}${hint}`,
  );
}

function makeParents(path: string): void {
  if (files.dirname(path) === "" || files.namesDirectory(path)) return;
  // A sandbox may grant the file alone, which is enough if its directory is there.
  files.unlessRefused(() => Deno.mkdirSync(files.dirname(path), { recursive: true }));
}

/** Opening the path would miss the task's redirection, and empty a file that the stream leads to. */
function writeStream(name: OutputName, data: Uint8Array): void {
  try {
    writeOutput(name, data);
  } catch (error) {
    throw error instanceof ScriptError && !(error instanceof PlainError)
      ? new files.FileFailure(error.message)
      : error;
  }
}

function* writeThrough(
  path: string,
  info: Deno.FileInfo | undefined,
  data: Uint8Array,
  append: boolean,
  permissions?: number,
  owner?: Owner,
): Steps<void> {
  const setsMode = permissions !== undefined && files.IS_UNIX;
  if (setsMode && info) Deno.chmodSync(path, permissions & files.permissionBits(info) | 0o200);
  // Before the file is emptied, as it may fail.
  if (owner && info) giveOwner(path, owner);
  const mode = setsMode && owner ? permissions & 0o700 : permissions;
  const target = yield* openFile(path, info, { write: true, create: true, append, truncate: !append, mode });
  try {
    if (owner && !info) giveOwner(path, owner);
    yield* target.write(data);
  } finally {
    target.close();
  }
  if (setsMode) Deno.chmodSync(path, permissions);
}
