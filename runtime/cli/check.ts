/** `ward check`: compiles files and holds them against the definitions, without running them. */
import { library } from "../../modules/mod.ts";
import { decodeLossy } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { asJson, asText, Catalog, type Problem, Script, scriptsAt } from "../check/mod.ts";
import { compile } from "../engine/compile.ts";
import type { Steps } from "../engine/steps.ts";
import { describeFailure } from "../files/failure.ts";
import { printLine, writeDiagnostic } from "../messages/diagnostics.ts";
import { runMain, shutDown } from "../run/session.ts";
import { builtinNames } from "../stdlib/package.ts";
import { initialPath, searchPath } from "../stdlib/search_path.ts";
import { sourceOf } from "../stdlib/source.ts";
import { boot } from "./boot.ts";
import { CHECK_FORMATS } from "./commands.ts";
import type { Parsed } from "./parse.ts";
import { bytesOnStdin } from "./running.ts";
import { engineOf } from "./settings.ts";
import { isWrapper, wrapperDefinitions } from "./types.ts";

export async function checkCommand(parsed: Parsed): Promise<number> {
  const { operands, options, dashesAt } = parsed;
  if (operands.length === 0) throw new ScriptError("check: name at least one FILE");
  const format = options.get("format")?.at(-1) ?? "text";
  if (!CHECK_FORMATS.some((known) => known === format)) {
    throw new ScriptError(`check: unknown format '${format}'; use ${CHECK_FORMATS.join(" or ")}`);
  }
  const engine = engineOf(parsed);
  const definitions = Object.values(await import("../../modules/definitions.ts"));
  const catalog = new Catalog(definitions, Object.keys(library.modules));
  const stdinAt = operands.slice(0, dashesAt).indexOf("-");
  const piped = stdinAt < 0 ? undefined : await bytesOnStdin();
  // Whatever Lua 5.4 compiles, `auto` can run.
  await boot({ engine: engine === "auto" ? "lua54" : engine, trace: false }, { name: "(check)" });
  const found: Problem[][] = [];
  const failure = await runMain(function* () {
    const known = yield* builtinNames(library);
    for (const [index, path] of operands.entries()) {
      if (index === stdinAt) {
        found.push(yield* problemsIn("stdin", known, catalog, piped));
        continue;
      }
      const files = scriptsAt(path);
      if (files.length === 0) {
        found.push([unreadable(path, `${path}: there is no Lua script in this directory`)]);
      }
      for (const file of files) found.push(yield* problemsIn(file, known, catalog));
    }
  }, {});
  const problems = found.flat();
  const shown = problems.filter(({ error }) => error || format === "text");
  const showsSource = Deno.stderr.isTerminal();
  for (const problem of shown) writeDiagnostic(asText(problem, showsSource));
  const status = format === "json" ? printLine(asJson(problems)) : 0;
  return await shutDown(failure) || status ||
    Number(problems.some(({ error }) => error || options.has("strict")));
}

function* problemsIn(
  file: string,
  known: readonly string[],
  catalog: Catalog,
  piped?: Uint8Array,
): Steps<Problem[]> {
  let source: Uint8Array;
  try {
    source = sourceOf(piped ?? Deno.readFileSync(file));
  } catch (error) {
    return [unreadable(file, describeFailure(file, error))];
  }
  const chunk = compile(source, `@${file}`);
  if (chunk instanceof Uint8Array) return [syntaxError(file, decodeLossy(chunk))];
  let script: Script;
  try {
    script = new Script(decodeLossy(source));
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    const message = `Lua compiles this file, but its mistakes cannot be looked for: ${error.message}`;
    return [{ file, line: 1, column: 1, rule: "not-checked", message }];
  }
  const errors: Problem[] = [];
  for (const { name, node } of script.requires()) {
    if (!known.includes(name)) {
      const message = unknownModule(name, known);
      if (message) {
        const { line, column } = script.placeOf(node);
        errors.push({
          file,
          line,
          column,
          rule: "unknown-module",
          message,
          error: `${file}:${line}: ${message}`,
        });
      }
    } else if (isWrapper(name) && !catalog.definitions.hasModule(name)) {
      catalog.definitions.add(yield* wrapperDefinitions(name));
    }
  }
  return [...errors, ...script.findings(catalog).map((finding) => ({ file, ...finding }))];
}

function unknownModule(name: string, known: readonly string[]): string | undefined {
  if (searchPath(name.replaceAll(".", "/"), initialPath()).found) return undefined;
  const hint = name.includes(".") ? didYouMean(name, known) : "";
  return /^ward(lib)?(\.|$)/.test(name) || hint ? `unknown built-in module '${name}'${hint}` : undefined;
}

function unreadable(file: string, error: string): Problem {
  return { file, line: 1, column: 1, rule: "unreadable", message: error.replace(`${file}: `, ""), error };
}

/** Lua names the line, but no column. */
function syntaxError(file: string, error: string): Problem {
  const [, line = 1, message = error] = /:(\d+): (.*)/s.exec(error) ?? [];
  return { file, line: Number(line), column: 1, rule: "syntax-error", message, error };
}
