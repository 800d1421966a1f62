/** `shell_defaults`: one setting for the whole run. */
import type { Argument, Output } from "../../runtime/binding/mod.ts";
import { run, setTracing } from "../../runtime/run/mod.ts";
import { readSwitch, readTimeout } from "./arguments.ts";

export const defaults: { pipefail: boolean; timeoutMs?: number; errexit?: boolean } = { pipefail: false };

let hasSetTrace = false;

/** A bad option leaves every setting as it was. */
export function shellDefaults(options: Argument): Output {
  const [pipefail, errexit, trace] = ["pipefail", "errexit", "trace"].map((name) =>
    readSwitch(options.field(name))
  );
  const timeout = options.field("timeout");
  if (!timeout.isNil) {
    defaults.timeoutMs = timeout.value === false ? undefined : readTimeout(timeout) || undefined;
  }
  defaults.pipefail = pipefail ?? defaults.pipefail;
  defaults.errexit = errexit ?? defaults.errexit;
  setTracing(trace ?? run.isTracing);
  hasSetTrace ||= trace !== undefined;
  return {
    pipefail: defaults.pipefail,
    timeout_ms: defaults.timeoutMs,
    errexit: defaults.errexit,
    trace: run.isTracing || hasSetTrace ? run.isTracing : undefined,
  };
}
