/** The commands that run Lua. */
import { encode } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import { compile } from "../engine/compile.ts";
import { globals } from "../engine/convert.ts";
import { invoke, LuaError, type Steps } from "../engine/steps.ts";
import { naming } from "../files/failure.ts";
import { runMain, shutDown } from "../run/session.ts";
import { sourceOf } from "../stdlib/source.ts";
import { boot, type Invocation } from "./boot.ts";
import { lastValue, namesStdin, type Parsed } from "./parse.ts";
import { type Settings, settingsOf } from "./settings.ts";
import defer * as repl from "../repl/repl.ts";

const TEST_RUNNER_OPTIONS = ["only", "pattern", "fail-fast", "list"];

export async function runCommand(parsed: Parsed): Promise<number> {
  const settings = settingsOf(parsed);
  const lines = parsed.options.get("expr");
  if (lines) return runChunk(settings, encode(lines.join("\n")), "=(eval)", { ...parsed, name: "(eval)" });
  const [file, ...operands] = parsed.operands;
  if (file === undefined) throw new ScriptError("run: the FILE to run is missing; see 'ward run --help'");
  const invocation = { name: file, operands, dashesAt: (parsed.dashesAt ?? 0) - 1 };
  if (namesStdin(parsed)) return runChunk(settings, await codeOnStdin(), "=stdin", invocation);
  const source = naming(file, () => sourceOf(sandbox.asWard(() => Deno.readFileSync(file))));
  return runChunk(settings, source, `@${file}`, { ...invocation, isFile: true });
}

export async function evalCommand(parsed: Parsed): Promise<number> {
  const settings = settingsOf(parsed);
  const text = lastValue(parsed, "expr");
  if (text === undefined && parsed.options.has("no-stdin")) {
    throw new ScriptError("eval: no code provided; pass it with -e, or drop --no-stdin");
  }
  const source = text === undefined ? await codeOnStdin() : encode(text);
  return runChunk(settings, source, "=(eval)", { ...parsed, name: "(eval)" });
}

export async function replCommand(parsed: Parsed): Promise<number> {
  const settings = settingsOf(parsed);
  await boot(settings, { ...parsed, name: "(repl)" });
  return repl.runRepl(settings.limits, !parsed.options.has("no-prompt"));
}

export async function testCommand(parsed: Parsed): Promise<number> {
  const settings = settingsOf(parsed);
  const flags = TEST_RUNNER_OPTIONS.flatMap((name) =>
    parsed.options.get(name)?.map((value) => value === undefined ? `--${name}` : `--${name}=${value}`) ?? []
  );
  await boot(settings, { name: "(test)" });
  // A test that stops the run before the runner has returned must not make it pass.
  let hasPassed = false;
  function* main(): Steps<void> {
    const [runner] = yield* invoke(globals().get("require"), ["wardlib.test.runner"]);
    const [status] = yield* invoke(runner, [[...flags, "--", ...parsed.operands]]);
    hasPassed = status === 0;
  }
  return await shutDown(await runMain(main, settings.limits)) || (hasPassed ? 0 : 1);
}

export function bytesOnStdin(): Promise<Uint8Array> {
  return new Response(Deno.stdin.readable).bytes();
}

async function codeOnStdin(): Promise<Uint8Array> {
  return sourceOf(await bytesOnStdin());
}

async function runChunk(
  settings: Settings,
  source: Uint8Array,
  name: string,
  invocation: Invocation,
): Promise<number> {
  const compiled = await boot(settings, invocation, { source, name });
  function* main(): Steps<void> {
    const chunk = compiled ?? compile(source, name);
    if (chunk instanceof Uint8Array) throw new LuaError(chunk);
    yield* invoke(chunk, invocation.operands);
  }
  return shutDown(await runMain(main, settings.limits));
}
