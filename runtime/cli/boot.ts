import { library } from "../../modules/mod.ts";
import type { LuaFunction } from "../engine/refs.ts";
import { type Entry, startEngine } from "../engine/start.ts";
import { listenForSignals } from "../run/signals.ts";
import { beginRun, setTracing } from "../run/state.ts";
import { supervisor } from "../run/supervisor.ts";
import { installGlobals } from "../stdlib/install.ts";
import type { Settings } from "./settings.ts";

/** Makes Lua ready to run. `args` starts with `arg[0]`; `entry` settles `auto`, and is returned if that compiled it. */
export async function boot(
  settings: Omit<Settings, "limits">,
  args: string[],
  entry?: Entry,
): Promise<LuaFunction | undefined> {
  const compiled = await startEngine(settings.engine, supervisor, entry);
  installGlobals(library, args);
  beginRun(args.slice(1));
  setTracing(settings.trace);
  listenForSignals();
  return compiled;
}
