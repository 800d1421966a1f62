/**
 * Runs the program from `parts.bin`, reading and compiling each part when it is first needed.
 * As one ES module it would cost 6 ms per megabyte at every start, whether or not any of it ran.
 */
import { evaluateCached } from "../../deno/eval_context.ts";
import { lazyNamespace } from "./lazy_namespace.ts";

/** The offset and size of each part in `parts.bin`, by name. The bundler supplies it. */
declare const PARTS: Record<string, [number, number]>;

/** A part evaluates to this. It gives a function for each of its chunks, which runs it and returns its exports. */
type Part = (
  require: (id: string) => unknown,
  defer: (id: string) => object,
  shared: object,
) => (() => unknown)[];

type Read = (offset: number, size: number) => Uint8Array;

const decoder = new TextDecoder();

/** The file stays open, since a script may empty the cache or give up its permissions. */
export function fileReader(path: string): Read {
  const file = Deno.openSync(path);
  return (offset, size) => {
    const bytes = new Uint8Array(size);
    file.seekSync(offset, Deno.SeekMode.Start);
    for (let filled = 0; filled < size;) {
      const count = file.readSync(bytes.subarray(filled));
      if (count === null) throw new Error(`${path} was cut short while Ward ran`);
      filled += count;
    }
    return bytes;
  };
}

export class Loader {
  readonly #parts = new Map<string, ReturnType<Part>>();
  readonly #files = new Map<string, unknown>();
  readonly #shared = {};

  constructor(private readonly read: Read, private readonly evaluate = evaluateCached) {}

  /** Other threads start from `entryUrl`. */
  start(entryUrl: string): Promise<void> {
    const { start } = this.#require("core#0") as typeof import("../../cli/start.ts");
    return start(entryUrl);
  }

  /** `id` is `PART#CHUNK`, a `node:` module, `INDEX:texts`, or a part that is bytes. */
  #require = (id: string): unknown => {
    if (!this.#files.has(id)) this.#files.set(id, this.#load(id));
    return this.#files.get(id);
  };

  #defer = (id: string): object => lazyNamespace(() => this.#require(id) as object);

  #load(id: string): unknown {
    // Even a deferred import of a `node:` module costs a millisecond at every start.
    if (id.startsWith("node:")) return globalThis.process.getBuiltinModule(id);
    if (id.endsWith(":texts")) return this.#texts(id);
    const mark = id.indexOf("#");
    return mark < 0 ? this.read(...PARTS[id]) : this.#part(id.slice(0, mark))[Number(id.slice(mark + 1))]();
  }

  /** A module that exports texts by name, each of which is read when it is asked for. */
  #texts(id: string): object {
    const places: typeof PARTS = JSON.parse(this.#text(...PARTS[id.replace(/texts$/, "places")]));
    return new Proxy(places, {
      get: (_, name: string) =>
        Object.hasOwn(places, name) ? this.#text(PARTS[id][0] + places[name][0], places[name][1]) : undefined,
    });
  }

  #text(offset: number, size: number): string {
    return decoder.decode(this.read(offset, size));
  }

  #part(name: string): ReturnType<Part> {
    if (!this.#parts.has(name)) {
      const part = this.evaluate(this.#text(...PARTS[name]), `ward:${name}`) as Part;
      this.#parts.set(name, part(this.#require, this.#defer, this.#shared));
    }
    return this.#parts.get(name)!;
  }
}
