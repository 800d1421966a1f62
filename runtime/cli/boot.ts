import { library } from "../../modules/mod.ts";
import type { LuaFunction } from "../engine/refs.ts";
import { type Entry, startEngine } from "../engine/start.ts";
import { listenForSignals } from "../run/signals.ts";
import { beginRun, setTracing } from "../run/state.ts";
import { supervisor } from "../run/supervisor.ts";
import { installGlobals } from "../stdlib/install.ts";
import type { Parsed } from "./parse.ts";
import type { Settings } from "./settings.ts";

/** What runs, and its arguments. */
export interface Invocation extends Partial<Pick<Parsed, "operands" | "dashesAt">> {
  name: string;
  isFile?: boolean;
}

/** Makes Lua ready to run. `entry` settles `auto`, and is returned if that compiled it. */
export async function boot(
  settings: Omit<Settings, "limits">,
  { name, isFile = false, operands = [], dashesAt = 0 }: Invocation,
  entry?: Entry,
): Promise<LuaFunction | undefined> {
  const compiled = await startEngine(settings.engine, supervisor, entry);
  installGlobals(library, [name, ...operands]);
  beginRun(
    { name, isFile, words: dashesAt > 0 ? operands.toSpliced(dashesAt, 0, "--") : operands },
    operands,
  );
  setTracing(settings.trace);
  listenForSignals();
  return compiled;
}
