/** What a stream can be redirected to. */
import { errorCode, naming, ScriptError } from "../../runtime/errors.ts";
import { type Descriptor, openDescriptor, openScratchFile } from "../../runtime/os/descriptor.ts";
import { Input } from "../../runtime/stdio/buffered_input.ts";
import type { ChildStream, Sink } from "../../runtime/stdio/streams.ts";
import { writeFully } from "../../runtime/stdio/write_fully.ts";
import { resolvePath } from "../../runtime/directory.ts";

export type WriteMode = "truncate" | "append" | "create";

export const NULL_SINK: Sink = {
  name: "the null device",
  isTerminal: () => false,
  forChild: () => "null",
  writeSync: (bytes) => bytes.length,
};

export function openFileSink(path: string, mode: WriteMode): Sink {
  const file = naming(path, () => openForWriting(resolvePath(path), mode));
  return {
    name: path,
    fd: file.fd,
    isTerminal: () => file.isTerminal(),
    forChild: () => file.fd,
    writeSync: (bytes) => file.writeSync(bytes),
    close: () => file.close(),
  };
}

export function openFileInput(path: string): Input {
  return naming(path, () => {
    // A directory would open, and fail only when read, perhaps by a child.
    if (Deno.statSync(resolvePath(path)).isDirectory) throw new ScriptError("Is a directory (os error 21)");
    return new Input(path, openDescriptor(resolvePath(path)));
  });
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

function openForWriting(path: string, mode: WriteMode): Descriptor {
  if (mode !== "create") return openDescriptor(path, { write: true, create: true, [mode]: true });
  try {
    return openDescriptor(path, { write: true, createNew: true });
  } catch (error) {
    // As with a shell's noclobber, a device or FIFO has no content to protect.
    if (errorCode(error) !== "EEXIST" || !isSpecialFile(path)) throw error;
    return openDescriptor(path, { write: true });
  }
}

/** A terminal, another character device, or a FIFO. */
export function isSpecialFile(path: string): boolean {
  try {
    const { isCharDevice, isFifo } = Deno.statSync(path);
    return Boolean(isCharDevice || isFifo);
  } catch {
    // Callers then refuse to write, which is safe whatever the cause.
    return false;
  }
}
