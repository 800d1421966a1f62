/** The files that one start of a command opens for its streams. */
import { writeFully } from "../../runtime/base/mod.ts";
import { ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { ifPossible, isSameFile, resolvePath } from "../../runtime/files/mod.ts";
import { type Descriptor, openScratchFile } from "../../runtime/os/mod.ts";
import type { OutputFile } from "./command.ts";
import { HeldOutput } from "./held_output.ts";
import defer * as targets from "../io/api.ts";

interface OpenFile {
  path: string;
  descriptor: Descriptor;
}

export class LaunchFiles {
  #input?: OpenFile;
  #data?: Descriptor;
  readonly #outputs: OpenFile[] = [];
  #held?: HeldOutput;

  get held(): HeldOutput {
    return this.#held ??= new HeldOutput();
  }

  heldOutput(): Uint8Array | undefined {
    return this.#held?.tail();
  }

  *openInput(path: string): Steps<number> {
    this.#input = { path, descriptor: yield* targets.openStreamFile(path, "read") };
    return this.#input.descriptor.fd;
  }

  holding(bytes: Uint8Array): number {
    const { reader, writer } = openScratchFile();
    this.#data = reader;
    try {
      writeFully(writer, bytes);
      return reader.fd;
    } finally {
      writer.close();
    }
  }

  /** Streams that lead to one file share an offset, or each would write over the other. */
  *openOutput({ file: path, append }: OutputFile): Steps<number> {
    if (!append && this.#input && isOneRegularFile(path, this.#input.path)) {
      throw new ScriptError(`${path} is also the input, and would be emptied before it is read`);
    }
    const shared = this.#outputs.find((other) => other.path === path || isOneRegularFile(path, other.path));
    if (shared) return shared.descriptor.fd;
    const descriptor = yield* targets.openStreamFile(path, append ? "append" : "truncate");
    this.#outputs.push({ path, descriptor });
    return descriptor.fd;
  }

  close(): void {
    for (const file of [this.#input, ...this.#outputs]) file?.descriptor.close();
    this.#data?.close();
    this.#held?.close();
  }
}

function isOneRegularFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => ifPossible(() => Deno.statSync(resolvePath(path))));
  return a !== undefined && a.isFile && isSameFile(a, b);
}
