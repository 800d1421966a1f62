/** Puts a body in a file, which is not touched until the body is whole. */
import { sandbox, startsWithBytes, writeFully } from "../../../runtime/base/mod.ts";
import type { Steps } from "../../../runtime/binding/mod.ts";
import * as files from "../../../runtime/files/mod.ts";
import { checkpoint } from "../../../runtime/tasks/mod.ts";
import {
  CHUNK_BYTES,
  type Content,
  contentOf,
  openFile,
  overwriteInPlace,
  replaceFile,
} from "../../fs/api.ts";
import { collect, type Source } from "../client/exchange.ts";
import { removedUnlessFinished } from "./unfinished.ts";
import defer * as write from "../../fs/api.ts";

const TEMP_PREFIX = "ward-fetch-url-";

/** `path` is ready for the OS. A file that is there keeps its links, owner and, without `permissions`, mode. */
export function* saveAs(path: string, body: Source, permissions?: number): Steps<void> {
  if (path === "/dev/null") return yield* body(() => {});
  if (path === "/dev/stdout" || path === "/dev/stderr") {
    const options = { mode: "append", atomic: false };
    return yield* holdAside(
      body,
      (content) => inPieces(content, (piece) => write.writeFile(path, piece, options)),
    );
  }
  const seen = files.unlessRefused(() => ({ info: files.statTarget(path) }));
  const old = seen?.info;
  if (old?.isDirectory || files.endsWithSeparator(path)) {
    throw new files.FileFailure(`${path}: Is a directory (os error 21)`);
  }
  if (old && !old.isFile) return yield* holdAside(body, (content) => pour(content, path, old));

  // A file that may not be written is better found out before the download than after it.
  files.unlessFailing(() => Deno.openSync(path, { write: true }).close(), ["ENOENT", "ETXTBSY"]);
  if (!old) makeParents(path);
  if (seen && (yield* replace(path, body, permissions))) return;
  yield* holdAside(
    body,
    (content) => seen ? overwriteInPlace(path, content, permissions) : pour(content, path),
  );
}

/** As `saveAs`, over a regular file. Nothing is written while `body` matches it. Returns whether it differed. */
export function* saveIfDifferent(path: string, body: Source, permissions?: number): Steps<boolean> {
  using file = Deno.openSync(path);
  const old = contentOf(file);
  let shared = 0;
  let differs = false;
  const fromDifference: Source = (consume) =>
    body((chunk) => {
      const end = shared + chunk.length;
      differs ||= end > old.length || !startsWithBytes(chunk, old.subarray(shared, end));
      if (differs) consume(chunk);
      else shared = end;
    });
  yield* holdAside(fromDifference, function* (rest) {
    differs ||= shared < old.length;
    const whole: Source = function* (consume) {
      const pass = (piece: Uint8Array) => (consume(piece), checkpoint());
      yield* inPieces({ ...old, length: shared }, pass);
      yield* inPieces(rest, pass);
    };
    if (differs) yield* saveAs(path, whole, permissions);
  });
  return differs;
}

/** What `path` leads to. In a sandbox, the right to write it is enough. */
export function lookAt(path: string): Deno.FileInfo | undefined {
  let info: Deno.FileInfo | undefined;
  sandbox.changing(() => void (info = files.statTarget(path)))?.next();
  return info;
}

export function makeParents(path: string): void {
  const parent = files.dirname(path);
  if (parent !== "") files.unlessRefused(() => Deno.mkdirSync(parent, { recursive: true }));
}

/** Fills `path`, which `createTempFile` has just made, and returns it. */
export function saveInTemp(body: Source, path: string): Steps<string> {
  return removedUnlessFinished(path, function* () {
    using file = Deno.openSync(path, { write: true });
    yield* body((chunk) => writeFully(file, chunk));
    return path;
  });
}

export function createTempFile(): string {
  return Deno.makeTempFileSync({ prefix: TEMP_PREFIX });
}

/** False, with `body` unread, if no new file can take the place of the old one. */
function* replace(path: string, body: Source, permissions?: number): Steps<boolean> {
  let isRead = false;
  let saved: Deno.FsFile | undefined;
  try {
    const isReplaced = yield* replaceFile(path, permissions, function* (scratch, file) {
      yield* body((chunk) => writeFully(file, chunk));
      isRead = true;
      saved = files.unlessRefused(() => Deno.openSync(scratch));
    });
    if (isReplaced || !isRead) return isReplaced;
    // That a file is a mount point only shows when the rename fails, and the scratch file has lost its name.
    if (!saved) {
      throw new files.FileFailure(`${path}: cannot be replaced without permission to read its directory`);
    }
    overwriteInPlace(path, contentOf(saved), permissions);
    return true;
  } finally {
    saved?.close();
  }
}

/** Keeps `body` in the temp directory for `use`, or in memory if a sandbox allows no file there. */
function* holdAside(body: Source, use: (content: Content) => Steps<void> | void): Steps<void> {
  const path = files.unlessRefused(createTempFile);
  using file = path === undefined ? undefined : openAndUnlink(path);
  if (!file) return yield* use(yield* collect(body, "let Ward read and write the file's directory")) ?? [];
  yield* body((chunk) => writeFully(file, chunk));
  yield* use(contentOf(file)) ?? [];
}

function openAndUnlink(path: string): Deno.FsFile | undefined {
  try {
    return files.unlessRefused(() => Deno.openSync(path, { read: true, write: true }));
  } finally {
    Deno.removeSync(path);
  }
}

/** Into a device or a FIFO; without `info`, into a file that Deno's flags let Ward write but not look at. */
function* pour(content: Content, path: string, info?: Deno.FileInfo): Steps<void> {
  const target = yield* openFile(path, info, { write: true, create: !info, truncate: !info });
  try {
    yield* inPieces(content, (piece) => target.write(piece));
  } finally {
    target.close();
  }
}

function* inPieces(content: Content, use: (piece: Uint8Array) => Steps<unknown>): Steps<void> {
  for (let at = 0; at < content.length; at += CHUNK_BYTES) {
    yield* use(content.subarray(at, Math.min(at + CHUNK_BYTES, content.length)));
  }
}
