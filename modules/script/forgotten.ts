/** Tells of a command that stands as a statement, such as `sh.shell("make")`, and so was never started. */
import { quietly, sandbox } from "../../runtime/base/mod.ts";
import { callerFrame, warnOnceAsWorded } from "../../runtime/binding/mod.ts";
import { afterShutdown } from "../../runtime/run/mod.ts";

interface Origin {
  file: string;
  line: number;
  hasStarted: boolean;
}

/** Lua does not tell a function whether its result is kept, and one that is kept need never run. The text tells. */
const STATEMENT = /(?:^|;|\b(?:then|do|else)\b)[\s(]*\w+\.(?:cmd|shell)\b(?!.*(?:,\s*(?:--.*)?$|:run\())/;

const origins = new Map<string, Origin>();

/** Notes that the script's line has made a command. Returns what to call when that starts. */
export function watchForStart(): (() => void) | undefined {
  const frame = callerFrame();
  if (!frame?.chunk.startsWith("@")) return undefined;
  const [file, line] = [frame.chunk.slice(1), frame.line];
  const origin = origins.get(`${file}:${line}`) ?? { file, line, hasStarted: false };
  origins.set(`${file}:${line}`, origin);
  afterShutdown(warnOfForgotten);
  return () => origin.hasStarted = true;
}

function warnOfForgotten(): void {
  const unstarted = [...origins.values()].filter(({ hasStarted }) => !hasStarted);
  for (const [file, places] of Map.groupBy(unstarted, ({ file }) => file)) {
    const lines = quietly(() => sandbox.asWard(() => Deno.readTextFileSync(file)))?.split("\n") ?? [];
    for (const { line } of places.filter(({ line }) => STATEMENT.test(lines[line - 1] ?? ""))) {
      warnOnceAsWorded(`${file}:${line}: this command was never started; add :run()`);
    }
  }
}
