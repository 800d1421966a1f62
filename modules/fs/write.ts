import type { Steps } from "../../runtime/binding/mod.ts";
import { concatBytes } from "../../runtime/bytes.ts";
import { overwriteInPlace, writeAtomically } from "./atomic_write.ts";
import { FileFailure, unlessFailing } from "./failure.ts";
import { IS_UNIX } from "./inspect.ts";
import { readFile } from "./read.ts";
import { OpenFile } from "./stream.ts";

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
  const info = lookAhead(path);
  if (info && !info.isFile) return yield* writeThrough(path, info, data, mode === "append");
  if (info && mode === "prepend") data = concatBytes([data, yield* readFile(path)]);
  if (info && mode === "append" && atomic) data = concatBytes([yield* readFile(path), data]);

  if (atomic) yield* writeAtomically(path, data, permissions);
  else if (info && mode === "prepend") overwriteInPlace(path, data, permissions);
  else yield* writeThrough(path, info, data, mode === "append", permissions);
}

/** A failure to look is left for the opening to report. A script may write where it may not read. */
function lookAhead(path: string): Deno.FileInfo | undefined {
  return unlessFailing(() => Deno.statSync(path));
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
  const target = yield* OpenFile.open(path, info, options);
  try {
    yield* target.write(data);
  } finally {
    target.close();
  }
  if (setsMode) Deno.chmodSync(path, permissions);
}
