/**
 * esbuild cuts the program into chunks, so that a deferred import runs only what it needs. This makes a function of
 * each chunk, and gathers them into the parts that shipped/loader.ts compiles one by one: "core" for what every run
 * imports, "runtime" for the layers that modules share, and one for each other folder or large package.
 */
import { Script } from "node:vm";
import type { Metafile } from "esbuild";
import { encode } from "../../base/bytes.ts";
import { build } from "../esbuild.ts";
import { VARIABLES, wardSources } from "./sources.ts";

const START = "runtime/cli/start.ts";
/** Every run loads one of them, so what they import from outside their folders belongs in the core too. */
const ENGINES = ["runtime/engine/fengari/mod.ts", "runtime/engine/lua54/mod.ts"];
const FOLDER =
  /^(runtime\/(engine\/\w+(?=\/)|check|cli|dry_run|permissions|repl)|runtime|modules\/(convert\/\w+(?=\/)|\w+))/;
/** In Deno's cache, a package's name comes before its version. */
const PACKAGE = /[\w-]+(?=\/\d+\.\d+\.\d+\/)/;

// What esbuild writes at a chunk's start, at its end, and for `import(...)`.
const IMPORT = /import(?:\{([^}]*)\}from)?"\.\/([\w.-]+)";/gy;
const EXPORTS = /export\{([^}]*)\};\s*$/;
const LATER_IMPORT = /(\$defer\()?import\("(?:\.\/)?([^"]+)"\)/g;

export async function buildParts(): Promise<Map<string, Uint8Array>> {
  const parts = new Map<string, Uint8Array>();
  const { texts, metafile } = await build({
    entryPoints: [START],
    splitting: true,
    legalComments: "none", // NOTICES.txt has them.
    define: Object.fromEntries(Object.values(VARIABLES).flat().map((name) => [name, `$shared.${name}`])),
    plugins: [wardSources(parts)],
  });
  const chunks = new Chunks(metafile.outputs);
  for (const [part, names] of chunks.byPart) {
    const functions = names.map((name) => `function(){${chunks.asFunctionBody(name, texts.get(name)!)}}`);
    const code = `(function($require,$defer,$shared){"use strict";return[${functions.join(",\n")}]})`;
    // This throws for an import or export of a form that has been missed.
    new Script(code, { filename: part });
    parts.set(part, encode(code));
  }
  return parts;
}

class Chunks {
  /** The start is the core's first. */
  readonly byPart: Map<string, string[]>;
  readonly #ids = new Map<string, string>();
  readonly #start: string;
  readonly #core: Set<string>;

  constructor(readonly outputs: Metafile["outputs"]) {
    const entryOf = (file: string) => Object.keys(outputs).find((name) => outputs[name].entryPoint === file)!;
    this.#start = entryOf(START);
    this.#core = this.#withImports([START, ...ENGINES].map(entryOf));
    this.byPart = Map.groupBy(new Set([this.#start, ...Object.keys(outputs)]), (name) => this.#partOf(name));
    for (const [part, names] of this.byPart) {
      names.forEach((name, index) => this.#ids.set(name, `${part}#${index}`));
    }
  }

  asFunctionBody(name: string, text: string): string {
    // esbuild lists every chunk that must have run, though most are run by one of the others.
    const implied = this.#withImports([
      ...this.#core.has(name) ? [] : [this.#start],
      ...this.#importsOf(name).flatMap((imported) => this.#importsOf(imported)),
    ]);
    return text
      .replace(IMPORT, (_, names, from) => {
        const required = `$require("${this.#ids.get(from)}");`;
        if (names) return `const{${names.replaceAll(" as ", ":")}}=${required}`;
        return implied.has(from) ? "" : required;
      })
      .replace(LATER_IMPORT, (_, deferring, from) => {
        const id = `"${this.#ids.get(from) ?? from}"`;
        return deferring ? deferring + id : `Promise.resolve($require(${id}))`;
      })
      .replace(EXPORTS, (_, names: string) => `return{${names.replace(/([\w$]+) as ?([^,]+)/g, "$2:$1")}}`);
  }

  #partOf(name: string): string {
    const { inputs, entryPoint = "" } = this.outputs[name];
    const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
    const folder = [...files, entryPoint].map((file) => FOLDER.exec(file)?.[0]).findLast(Boolean);
    if (this.#core.has(name) && !ENGINES.includes(`${folder}/mod.ts`)) return "core";
    if (files.length > 0) return folder ?? PACKAGE.exec(files.join())?.[0] ?? "runtime";
    // It only passes on the exports of others, so it goes with the first that is not in the core.
    const source = this.#importsOf(name).find((imported) => !this.#core.has(imported));
    return source ? this.#partOf(source) : "core";
  }

  #importsOf(name: string): string[] {
    return this.outputs[name].imports.filter(({ kind }) => kind === "import-statement").map(({ path }) =>
      path
    );
  }

  #withImports(names: string[]): Set<string> {
    const all = new Set(names);
    for (const name of all) this.#importsOf(name).forEach((imported) => all.add(imported));
    return all;
  }
}
