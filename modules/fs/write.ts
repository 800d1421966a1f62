import { concatBytes } from "../../runtime/base/mod.ts";
import { PlainError, ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { basename, FileFailure, IS_UNIX, statTarget, unlessRefused } from "../../runtime/files/mod.ts";
import { type OutputName, writeOutput } from "../../runtime/stdio/mod.ts";
import { overwriteInPlace, writeAtomically } from "./atomic_write.ts";
import { readFile } from "./read.ts";
import { openFile } from "./stream.ts";

export interface WriteOptions {
  /** As the script wrote it. */
  mode: string;
  atomic: boolean;
  /** The file has these permission bits before it holds any of the data. */
  permissions?: number;
}

const MODES = ["overwrite", "append", "prepend", "binary"];

export function* writeFile(path: string, data: Uint8Array, options: WriteOptions): Steps<void> {
  const { atomic, permissions } = options;
  const mode = options.mode.toLowerCase();
  if (!MODES.includes(mode)) {
    throw new FileFailure(
      `unknown mode ${JSON.stringify(options.mode)}: expected one of ${MODES.join(", ")}`,
    );
  }
  if (path === "/dev/stdout" || path === "/dev/stderr") {
    return writeStream(basename(path) as OutputName, data);
  }
  const needsOldContent = mode === "prepend" || (mode === "append" && atomic);
  const info = needsOldContent ? statTarget(path) : unlessRefused(() => statTarget(path));
  if (info && !info.isFile) return yield* writeThrough(path, info, data, mode === "append");
  if (info && mode === "prepend") data = concatBytes([data, yield* readFile(path)]);
  if (info && mode === "append" && atomic) data = concatBytes([yield* readFile(path), data]);

  if (atomic) yield* writeAtomically(path, data, permissions);
  else if (info && mode === "prepend") overwriteInPlace(path, data, permissions);
  else yield* writeThrough(path, info, data, mode === "append", permissions);
}

/** Opening the path would miss the task's redirection, and empty a file that the stream leads to. */
function writeStream(name: OutputName, data: Uint8Array): void {
  try {
    writeOutput(name, data);
  } catch (error) {
    throw error instanceof ScriptError && !(error instanceof PlainError)
      ? new FileFailure(error.message)
      : error;
  }
}

function* writeThrough(
  path: string,
  info: Deno.FileInfo | undefined,
  data: Uint8Array,
  append: boolean,
  permissions?: number,
): Steps<void> {
  const setsMode = permissions !== undefined && IS_UNIX;
  if (setsMode && info) Deno.chmodSync(path, permissions | 0o200);
  const options = { write: true, create: true, append, truncate: !append, mode: permissions };
  const target = yield* openFile(path, info, options);
  try {
    yield* target.write(data);
  } finally {
    target.close();
  }
  if (setsMode) Deno.chmodSync(path, permissions);
}
