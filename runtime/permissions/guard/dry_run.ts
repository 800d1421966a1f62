/** Puts a dry run beneath the guard. */
import { quietly } from "../../base/errors.ts";
import { DryRun } from "../../dry_run/mod.ts";
import type { DryRunSettings } from "../../dry_run/preparation.ts";
import { follow, type View } from "../paths.ts";
import { FILE_CALLS } from "../protocol.ts";
import { type MainThreadCall, policy } from "./policy.ts";
import type { Call } from "./wrap.ts";

/** Call before the guard wraps Deno's functions. What the guard would have the main thread do to files is done here too. */
export function installDryRun(settings: DryRunSettings, callMain: MainThreadCall): DryRun {
  const view: View = {
    typeOf(path) {
      const info = quietly(() => dryRun.tree.find(path).info);
      return !info ? "missing" : info.isSymlink ? "link" : info.isDirectory ? "directory" : "other";
    },
    linkText: (path) => quietly(() => dryRun.tree.linkText(dryRun.tree.find(path))),
  };
  const dryRun: DryRun = new DryRun(
    settings,
    (name, path) => callMain(name, [path]),
    (path, followsLast) => follow(path, followsLast, view).path,
  );
  const overlaid = new Map<string, Call>(FILE_CALLS.map((name) => [name, Deno[name]]));
  policy.view = view;
  policy.callMain = (name, args) => overlaid.has(name) ? overlaid.get(name)!(...args) : callMain(name, args);
  return dryRun;
}
