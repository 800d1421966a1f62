import { evalLua, type Finished, type Options, WARD } from "../support/ward.ts";

/** Ward as a sandbox runs it: with no FFI. */
export const WARD_WITHOUT_FFI = [Deno.execPath(), "run", "--quiet", "-A", "--deny-ffi", WARD.at(-1)!];

/** Runs a bash `script` in which `"$@"` is Ward running `code`. */
export function inShell(
  script: string,
  code: string,
  options: Options & { flags?: string[] } = {},
): Promise<Finished> {
  return evalLua(code, { ...options, command: ["bash", "-c", script, "bash", ...options.command ?? WARD] });
}

/** Sends TERM until the child exits: a Ward that has only just got stuck hears it late. Gives the status. */
export async function terminate(child: Deno.ChildProcess): Promise<number> {
  const timer = setInterval(() => child.kill("SIGTERM"), 500);
  const { code } = await child.status;
  clearInterval(timer);
  return code;
}
