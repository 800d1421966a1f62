/** Runs the `git` on the task's `PATH`, unattended. */
import { decodeLossy, ownVariable } from "../../../runtime/base/mod.ts";
import type { Steps } from "../../../runtime/binding/mod.ts";
import { childEnvironmentChanges } from "../../../runtime/environment/mod.ts";
import { runProgram } from "../../process/api.ts";
import { FetchFailure } from "./outcome.ts";

/** The status with which git itself gives up. */
export const GIT_REFUSED = 128;
const TIMED_OUT = 124;

/** Set inside a git hook, these would turn the commands on the repository that the hook belongs to. */
const REPOSITORY_VARIABLES = [
  "GIT_DIR",
  "GIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_COMMON_DIR",
  "GIT_OBJECT_DIRECTORY",
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_QUARANTINE_PATH",
];

/** Git's first complaint, but for the one about the `SSH_ASKPASS` that Ward gave it. */
const COMPLAINT = /^(?:fatal|error): (?!unable to read askpass response from 'false')(.*)/m;
const UNASKED = /^could not read \w+ for (.*): terminal prompts disabled/;

/** Returns the output, trimmed. Throws a `FetchFailure` if git fails. */
export function* runGit(args: string[], timeoutMs: number | undefined, cwd?: string): Steps<string> {
  // A dry run has been asked about the clone as a whole.
  const options = { cwd, env: variables(), timeoutMs, withoutTerminal: true, isAllowedDry: true };
  const { code, stdout, stderr } = yield* runProgram(["git", ...args], options);
  if (code === undefined) {
    throw new FetchFailure(`git ${args[0]}: timeout after ${timeoutMs! / 1000}s`, TIMED_OUT);
  }
  if (code === 0) return decodeLossy(stdout).trim();
  const complaint = COMPLAINT.exec(decodeLossy(stderr))?.[1]
    .replace(UNASKED, "$1 needs credentials, and git may not prompt; use a credential helper or GIT_ASKPASS");
  throw new FetchFailure(`git ${args[0]}: ${complaint ?? `exit status ${code}`}`, code);
}

function variables(): Record<string, string | undefined> {
  const changes = childEnvironmentChanges();
  const valueOf = (name: string) => changes.get(name) ?? ownVariable(name);
  const hidden = REPOSITORY_VARIABLES.filter((name) => valueOf(name) !== undefined);
  // A desktop sets SSH_ASKPASS to a dialog. Whoever forces it means a program that answers by itself.
  const answersSsh = valueOf("SSH_ASKPASS_REQUIRE") === "force";
  return {
    ...Object.fromEntries(hidden.map((name) => [name, undefined])),
    ...answersSsh ? {} : { SSH_ASKPASS: "false", SSH_ASKPASS_REQUIRE: "force" },
    GIT_TERMINAL_PROMPT: "0",
    GCM_INTERACTIVE: "never",
  };
}
