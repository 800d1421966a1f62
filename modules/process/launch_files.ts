/** The files that one start of a command opens for its streams. */
import { writeFully } from "../../runtime/base/mod.ts";
import { ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { basename, ifPossible, isAbsolute, isSameFile, join, resolvePath } from "../../runtime/files/mod.ts";
import { type Descriptor, openScratchFile } from "../../runtime/os/mod.ts";
import type { OutputFile, Stage } from "./command.ts";
import { HeldOutput } from "./held_output.ts";
import defer * as fs from "../fs/api.ts";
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
    fs.refuseTilde(path);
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

/** As in `sort names > names`. */
export function refuseEmptyingArguments(stages: readonly Stage[]): void {
  const output = stages.at(-1)!.stdout;
  if (!output || output.append || !ifPossible(() => Deno.statSync(resolvePath(output.file)))?.size) return;
  for (const { argv, cwd } of stages) {
    for (const word of argv.slice(1).filter((word) => basename(word) === basename(output.file))) {
      if (!isOneRegularFile(output.file, cwd && !isAbsolute(word) ? join(cwd, word) : word)) continue;
      throw new ScriptError(
        `${output.file} is also an argument, and would be emptied before it is read; write to another file, or remove this one first`,
      );
    }
  }
}

function isOneRegularFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => ifPossible(() => Deno.statSync(resolvePath(path))));
  return a !== undefined && a.isFile && isSameFile(a, b);
}
