/** `ward check`: compiles files and looks at their `require`s, without running them. */
import { library } from "../../modules/mod.ts";
import { decodeLossy } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { compile } from "../engine/compile.ts";
import { describeFailure } from "../files/failure.ts";
import { writeDiagnostic } from "../messages/diagnostics.ts";
import { runMain, shutDown } from "../run/session.ts";
import { builtinNames } from "../stdlib/package.ts";
import { initialPath, searchPath } from "../stdlib/search_path.ts";
import { sourceOf } from "../stdlib/source.ts";
import { boot } from "./boot.ts";
import type { Parsed } from "./parse.ts";
import { engineOf } from "./settings.ts";

/** A `require` of a literal name. Comments and strings are matched too, so that their text is passed over. */
const TOKEN = new RegExp(
  [
    /(?<![\w.:])require\s*(?<bracket>\(\s*)?(?:"(?<double>[^"\\]*)"|'(?<single>[^'\\]*)'|\[\[(?<long>[\w.]*)\]\])(?<closed>\s*\))?/,
    /(?:--)?\[(?<level>=*)\[.*?\]\k<level>\]/,
    /--[^\r\n]*/,
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/,
  ].map(({ source }) => source).join("|"),
  "gs",
);

export async function checkCommand(parsed: Parsed): Promise<number> {
  if (parsed.operands.length === 0) throw new ScriptError("check: name at least one FILE");
  const engine = engineOf(parsed);
  // Whatever Lua 5.4 compiles, `auto` can run.
  await boot({ engine: engine === "auto" ? "lua54" : engine, trace: false }, { name: "(check)" });
  let problems: string[] = [];
  const failure = await runMain(function* () {
    const known = yield* builtinNames(library);
    problems = parsed.operands.flatMap((file) => problemsIn(file, known));
  }, {});
  for (const problem of problems) writeDiagnostic(problem);
  return await shutDown(failure) || Number(problems.length > 0);
}

function problemsIn(file: string, known: readonly string[]): string[] {
  let source: Uint8Array;
  try {
    source = sourceOf(Deno.readFileSync(file));
  } catch (error) {
    return [describeFailure(file, error)];
  }
  const chunk = compile(source, `@${file}`);
  if (chunk instanceof Uint8Array) return [decodeLossy(chunk)];
  return requiredNames(decodeLossy(source)).flatMap(({ name, line }) => {
    if (known.includes(name) || searchPath(name.replaceAll(".", "/"), initialPath()).found) return [];
    const hint = name.includes(".") ? didYouMean(name, known) : "";
    return /^ward(lib)?(\.|$)/.test(name) || hint
      ? `${file}:${line}: unknown built-in module '${name}'${hint}`
      : [];
  });
}

function requiredNames(text: string): { name: string; line: number }[] {
  let [line, counted] = [1, 0];
  return text.matchAll(TOKEN).flatMap(({ groups, index }) => {
    const { bracket, closed, double, single, long } = groups!;
    const name = double ?? single ?? long;
    // In `require("ward." .. name)` the literal is only a part.
    if (name === undefined || (bracket && !closed)) return [];
    line += text.slice(counted, counted = index).match(/\r\n?|\n/g)?.length ?? 0;
    return [{ name, line }];
  }).toArray();
}
