/** The main thread's part in a dry run: it makes the private space, and at the end saves the patch from there. */
import { quietly } from "../base/errors.ts";
import { describeFailure, naming, unlessFailing } from "../files/failure.ts";
import { writeDiagnostic } from "../messages/diagnostics.ts";
import { userGroups } from "../os/accounts.ts";
import { atExit } from "../run/exit.ts";
import type { User } from "./overlay/entry.ts";

export interface DryRunSettings {
  /** The one directory that the run may write to. */
  space: string;
  user: User;
  /** Where in `space` to leave the patch, if one is wanted. */
  patch?: string;
}

export function prepareDryRun(patchFile: string | undefined): DryRunSettings {
  if (patchFile !== undefined) naming(`--dry-run=${patchFile}`, () => demandWritable(patchFile));
  const space = naming(
    "--dry-run: the temp directory",
    () => Deno.realPathSync(Deno.makeTempDirSync({ prefix: "ward-dry-" })),
  );
  const patch = `${space}/patch`;
  atExit(() => Deno.removeSync(space, { recursive: true }));
  if (patchFile !== undefined) atExit(() => save(patch, patchFile));
  const [uid, gid] = [Deno.uid()!, Deno.gid()!];
  return {
    space,
    user: { uid, gid, groups: [gid, ...userGroups()], umask: Deno.umask() },
    patch: patchFile && patch,
  };
}

/** Better known before the run than after it. The run must not see the file yet. */
function demandWritable(path: string): void {
  const old = unlessFailing(() => Deno.lstatSync(path), ["ENOENT"]);
  if (old && !old.isFile && !old.isDirectory) return;
  Deno.openSync(path, { append: true, createNew: !old }).close();
  if (!old) Deno.removeSync(path);
}

function save(patch: string, path: string): void {
  try {
    // A script that did not compile has changed nothing.
    Deno.writeFileSync(path, quietly(() => Deno.readFileSync(patch)) ?? new Uint8Array());
  } catch (error) {
    writeDiagnostic(`ward: ${describeFailure(`--dry-run=${path}`, error)}`);
  }
}
