/** The guard on the environment. */
import { isAskedByNodeModule } from "../../deno/node_settings.ts";
import { isLoaderVariable } from "../deno_permissions.ts";
import type { Kind } from "../kinds.ts";
import { allows, demand, during, flagsAllow, listed, policy, refusal } from "./policy.ts";
import { wrap } from "./wrap.ts";

/** Setting one of these would get round the limits of another kind. */
const STEERING: [Kind, (name: string) => boolean][] = [
  ["run", isLoaderVariable],
  ["net", isProxyVariable],
  ["write", (name) => /^(DENO_|SSLKEYLOGFILE$)/.test(name)],
];

export function guardVariables(): void {
  wrap("env.get", (call, variable) => {
    if (allows("env", variable)) return call(variable);
    if (!isAskedByNodeModule()) throw refusal("env", variable);
  });
  wrap("env.has", (call, variable) => (demand("env", variable), call(variable)));
  wrap("env.delete", (call, variable) => {
    demand("env", variable);
    // Removing one of these changes a request's route, just as setting it does.
    if (isProxyVariable(variable)) refuseSteering(variable);
    call(variable);
  });
  wrap("env.set", (call, variable, value) => {
    demand("env", variable);
    refuseSteering(variable);
    call(variable, value);
  });
  wrap("env.toObject", (call) => {
    if (allows("env")) return call();
    return Object.fromEntries(visibleEntries().filter(([name]) => allows("env", name)));
  });
}

function isProxyVariable(name: string): boolean {
  return /^(https?|all|no)_proxy$/i.test(name);
}

function refuseSteering(variable: string): void {
  const [kind] = STEERING.find(([kind, steers]) => steers(variable) && isLimited(kind)) ?? [];
  if (kind) throw refusal(kind, undefined, `without a list, in order to export ${variable}`);
}

/** Where no program or host at all is granted, there is nothing to steer. */
function isLimited(kind: Kind): boolean {
  if (policy.isWardActing) return false;
  return kind === "write" ? !flagsAllow(kind) : listed(kind).length > 0;
}

/** Deno does not tell which names its own flags list. */
function visibleEntries(): [string, string][] {
  if (policy.isWardActing || !policy.grants) throw refusal("env", undefined, "to every name, to list them");
  if (!policy.grants.env) return [];
  return Object.entries(during("isWardActing", () => Deno.env.toObject()));
}
