import { library } from "../../modules/mod.ts";
import type { LuaFunction } from "../engine/refs.ts";
import { type Entry, startEngine } from "../engine/start.ts";
import { scriptArguments } from "../run/session.ts";
import { listenForSignals } from "../run/signals.ts";
import { supervisor } from "../run/supervisor.ts";
import { installGlobals } from "../stdlib/install.ts";
import { tracing } from "../trace.ts";
import type { Settings } from "./settings.ts";

/** Makes Lua ready to run. `args` starts with `arg[0]`; `entry` settles `auto`, and is returned if that compiled it. */
export async function boot(
  settings: Omit<Settings, "limits">,
  args: string[],
  entry?: Entry,
): Promise<LuaFunction | undefined> {
  const compiled = await startEngine(settings.engine, supervisor, entry);
  installGlobals(library, args);
  for (const word of args.slice(1)) scriptArguments.push(word);
  tracing.isOn = settings.trace;
  listenForSignals();
  return compiled;
}
