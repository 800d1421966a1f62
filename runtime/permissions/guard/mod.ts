/**
 * The guard wraps the functions by which modules reach the OS, on every thread that lacks a permission. It asks
 * Deno before each call, so that Deno never prompts; refuses what Deno would let through; and has the main thread
 * do what the grants imply but Deno would refuse.
 */
import { registerGuard, type SandboxHooks } from "../../base/sandbox.ts";
import type { DryRun } from "../../dry_run/mod.ts";
import type { Steps } from "../../engine/steps.ts";
import { itemOf } from "../deno_permissions.ts";
import { type Grants, KINDS } from "../kinds.ts";
import { DENO_CALLS, FILE_CALLS } from "../protocol.ts";
import { guardFiles, permittedPath } from "./files.ts";
import { demandHost, guardNetwork } from "./network.ts";
import { demand, during, flagsAllow, type MainThreadCall, policy, refuseIfDry } from "./policy.ts";
import { grantsProgram, guardPrograms, listedProgram, permittedProgram } from "./programs.ts";
import { guardVariables } from "./variables.ts";
import { wrap } from "./wrap.ts";

const SYSTEM_FACTS = [
  "gid",
  "hostname",
  "loadavg",
  "networkInterfaces",
  "osRelease",
  "osUptime",
  "systemMemoryInfo",
  "uid",
  "umask",
];

/** Ward does not use these. One that it comes to use needs a judge first. */
const UNJUDGED = [
  "chdir",
  "listenTls",
  "resolveDns",
  "serve",
  "spawn",
  "spawnAndWait",
  "spawnAndWaitSync",
  "watchFs",
];

export function installGuard(
  callMain?: MainThreadCall,
  mainThread?: SandboxHooks["mainThread"],
  dryRun?: DryRun,
): void {
  policy.callMain ??= callMain;
  guardFiles();
  guardPrograms();
  guardVariables();
  guardNetwork();
  for (const name of SYSTEM_FACTS) wrap(name, (call, ...args) => (demand("sys", name), call(...args)));
  for (const name of UNJUDGED) wrap(name, () => refuseUnjudged(name));
  wrap("permissions.querySync", (call, descriptor) => {
    const isHeldBack = KINDS.includes(descriptor.name) && !flagsAllow(descriptor.name, itemOf(descriptor));
    return isHeldBack ? { state: "denied", partial: false } : call(descriptor);
  });
  for (const name of callMain ? DENO_CALLS : []) {
    // Ward sees a dry run's files as the script does. Processes are no part of the overlay, and are many.
    const isOverlaid = (path: string) =>
      dryRun && FILE_CALLS.some((it) => it === name) && !path.startsWith("/proc/");
    wrap(
      name,
      (call, ...args) => policy.isWardActing && !isOverlaid(args[0]) ? callMain!(name, args) : call(...args),
    );
  }
  const asWard = <T>(action: () => T) => during("isWardActing", action);
  const changing = whileChanging as SandboxHooks["changing"];
  registerGuard({
    isActive: true,
    asWard,
    changing,
    permittedPath,
    demandHost,
    grantsProgram,
    permittedProgram,
    listedProgram,
    mainThread,
    dryRun,
  });
}

/** From now on, starts no program and sends no request that a dry run has not allowed. */
export function holdToDryRun(): void {
  policy.isDry = true;
}

/** Holds the script to Ward's flags as well as Deno's. The guard must be up. */
export function narrowTo(grants: Grants): void {
  policy.grants = grants;
}

function refuseUnjudged(name: string): never {
  refuseIfDry(`Deno.${name}`);
  throw new Deno.errors.NotCapable(`Deno.${name} needs a run without any permission flag`);
}

/** Other tasks run between its steps, and must not get its licence. */
function* whileChanging(start: () => Steps<void> | void): Steps<void> {
  const steps = during("isChanging", start);
  if (!steps) return;
  const licensed: Steps<void> = Object.assign(Object.create(steps), {
    next: (values: never) => during("isChanging", () => steps.next(values)),
    throw: (error: unknown) => during("isChanging", () => steps.throw(error)),
    return: () => during("isChanging", () => steps.return()),
  });
  yield* licensed;
}
