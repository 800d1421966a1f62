/** What a stream can be redirected to. */
import { writeFully } from "../../runtime/base/mod.ts";
import { ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { blaming, ifPossible, resolvePath } from "../../runtime/files/mod.ts";
import { canPoll, type Descriptor, openDescriptor, openScratchFile } from "../../runtime/os/mod.ts";
import { Input } from "../../runtime/stdio/input/mod.ts";
import type { ChildStream, Sink } from "../../runtime/stdio/mod.ts";
import defer * as polled from "../fs/api.ts";

export type WriteMode = "truncate" | "append" | "create";

const OPEN_OPTIONS = {
  read: { read: true },
  truncate: { write: true, create: true, truncate: true },
  append: { write: true, create: true, append: true },
  create: { write: true, createNew: true },
};

export const NULL_SINK: Sink = {
  name: "the null device",
  isTerminal: () => false,
  forChild: () => "null",
  writeSync: (bytes) => bytes.length,
};

export function* openFileSink(path: string, mode: WriteMode): Steps<Sink> {
  const file = yield* openStreamFile(path, mode);
  return {
    name: path,
    fd: file.fd,
    isTerminal: () => file.isTerminal(),
    forChild: () => file.fd,
    writeSync: (bytes) => file.writeSync(bytes),
    close: () => file.close(),
  };
}

export function* openFileInput(path: string): Steps<Input> {
  return new Input(path, yield* openStreamFile(path, "read"));
}

/** Bytes as stdin. They move to a file when a child needs them, so that both go on from one offset. */
export class DataInput extends Input {
  constructor(data: Uint8Array) {
    super("stdin", data);
  }

  override forChild(): ChildStream {
    if (!this.source && this.held > 0) {
      const { reader, writer } = openScratchFile();
      try {
        writeFully(writer, this.peekAll());
      } catch (error) {
        reader.close();
        throw error;
      } finally {
        writer.close();
      }
      this.takeAll();
      this.source = reader;
    }
    return super.forChild();
  }
}

/** What a script's path leads to, as far as that can be seen. Opening it reports any failure. */
export function lookAt(path: string): Deno.FileInfo | undefined {
  return ifPossible(() => Deno.statSync(resolvePath(path)));
}

/** As with a shell's noclobber, a device or a FIFO has no content to protect. */
export function hasNoContent(info: Deno.FileInfo | undefined): boolean {
  return Boolean(info?.isCharDevice || info?.isFifo);
}

/** Opens a file for a stream of the script or of a child. Only the calling task waits for a FIFO's other end. */
export function* openStreamFile(path: string, mode: WriteMode | "read"): Steps<Descriptor> {
  const info = lookAt(path);
  // A directory would open for reading, and fail only when read, perhaps by a child.
  if (info?.isDirectory) throw new ScriptError(`${path}: Is a directory (os error 21)`);
  try {
    if (info?.isFifo && canPoll()) return yield* polled.openFifo(resolvePath(path), mode !== "read");
    return openDescriptor(
      resolvePath(path),
      OPEN_OPTIONS[hasNoContent(info) && mode === "create" ? "append" : mode],
    );
  } catch (error) {
    throw blaming(path, error);
  }
}
