/** Undoes what launcher.sh and the shell that ran it did to the environment. */
import { ownVariable } from "../../base/own_variable.ts";

/** Shells add these where they are missing. */
const SHELL_VARIABLES = ["PWD", "OLDPWD", "SHLVL", "_"];

export function restoreEnvironment(): void {
  const hidden = ownVariable("WARD_LAUNCH_HIDDEN");
  if (hidden === undefined) return;
  const original = take("WARD_LAUNCH_ORIGINAL");
  take("WARD_LAUNCH_HIDDEN");
  for (const setting of take("WARD_LAUNCH_ADDED")!.split(" ")) Deno.env.delete(setting.split("=")[0]);
  for (const name of hidden.split(" ").filter(Boolean)) {
    const value = take(`WARD_LAUNCH_SAVED_${name}`);
    if (value !== undefined) Deno.env.set(name, value);
  }
  if (original) restoreFromListing(original);
}

function take(name: string): string | undefined {
  const value = ownVariable(name);
  Deno.env.delete(name);
  return value;
}

/** Each entry is `NAME=value`, with `%` written as `%p`, and ends in `%;`. */
function restoreFromListing(listing: string): void {
  for (const name of SHELL_VARIABLES) Deno.env.delete(name);
  for (const entry of listing.replaceAll("%;", "\0").replaceAll("%p", "%").split("\0")) {
    const equals = entry.indexOf("=");
    // Some versions of glibc cut GLIBC_TUNABLES into pieces where the shell's environment is kept.
    if (equals > 0 && !entry.startsWith("glibc.")) {
      Deno.env.set(entry.slice(0, equals), entry.slice(equals + 1));
    }
  }
}
