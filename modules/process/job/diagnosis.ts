/** The OS gives one error for several reasons why a program cannot start; this tells them apart. */
import { decodeLossy, errorCode, isRefusal, quietly } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { describeError } from "../../../runtime/deno/mod.ts";
import { describeFailure, isAbsolute } from "../../../runtime/files/mod.ts";
import { mayReadAnywhere, searchPath } from "./locate.ts";
import type { StagePlan } from "./plan.ts";

const SHEBANG_BYTES = 256;

const SHELL_SYNTAX: [sign: RegExp, instead: string][] = [
  [/^(cd|pushd|popd)$/, "sh.cd, or the method cwd"],
  [/^(export|unset)$|^\w+=\S*$/, "ward.env, or the method env"],
  [/^(command|type|hash)$/, "sh.which"],
  [/^(source|eval|ulimit|umask|\[\[)$/, "sh.shell"],
  [/^~\//, "sh.home"],
];

/** What to throw for `error`, which came of starting `stage`. */
export function startFailure(stage: StagePlan, cwd: string | undefined, error: unknown): unknown {
  const [program] = stage.argv;
  if (isRefusal(error) || error instanceof ScriptError) return error;
  const cause = errorCode(error) && whyNotStarted(program, cwd, searchPath(stage), error);
  return new ScriptError(cause || describeFailure(program, error) + adviceFor(program, error));
}

/** For a whole command line, or a piece of a shell's own language, given as the program. */
function adviceFor(program: string, error: unknown): string {
  if (errorCode(error) !== "ENOENT") return "";
  const instead = SHELL_SYNTAX.find(([sign]) => sign.test(program))?.[1];
  if (instead) return `; only a shell knows that, so use ${instead}`;
  const words = program.trim().split(/\s+/);
  if (words.length < 2) return "";
  const advice = /[|&;<>$*"']/.test(program)
    ? ", or give it to a shell"
    : `: ${words.map((word) => `"${word}"`).join(", ")}`;
  return `; if that is a command line, pass its words apart${advice}`;
}

/** Undefined when there is no more to say than `error` does. */
function whyNotStarted(
  program: string,
  cwd: string | undefined,
  searchPath: string,
  error: unknown,
): string | undefined {
  if (!mayReadAnywhere()) {
    return cwd &&
      describeFailure(`${program}, or its working directory ${cwd}`, error) + adviceFor(program, error);
  }
  const inCwd = (path: string) => isAbsolute(path) || !cwd ? path : `${cwd}/${path}`;
  const directoryFault = cwd && faultOf(() => Deno.statSync(`${cwd}/`));
  if (directoryFault) return describeFailure(`working directory ${cwd}`, directoryFault);

  const isSearched = !program.includes("/");
  const candidates = isSearched
    ? searchPath.split(":").map((part) => `${part || "."}/${program}`)
    : [program];
  const stat = (path: string) => quietly(() => Deno.statSync(path));
  const found = candidates.map(inCwd).map((path) => ({ path, info: stat(path) })).filter(({ info }) => info);
  const files = found.filter(({ info }) => info!.isFile);
  const executable = files.find(({ info }) => (info!.mode ?? 0o111) & 0o111);
  if (executable) {
    return errorCode(error) === "ENOENT" ? missingInterpreter(executable.path, error) : undefined;
  }
  if (files[0]) return `${files[0].path}: Permission denied (os error 13): the file is not executable`;
  if (!isSearched) {
    return describeFailure(inCwd(program), error) +
      (found[0] ? ": it is not a file" : adviceFor(program, error));
  }
  return `${describeFailure(program || '""', error)}: no such program in PATH${adviceFor(program, error)}`;
}

function missingInterpreter(path: string, error: unknown): string {
  const start = new Uint8Array(SHEBANG_BYTES);
  faultOf(() => {
    using file = Deno.openSync(path);
    file.readSync(start);
  });
  const name = /^#![ \t]*([^ \t\n\0]+)/.exec(decodeLossy(start))?.[1];
  const interpreter = name ? `its interpreter ${JSON.stringify(name)}` : "its program loader";
  const hint = name?.endsWith("\r") ? " (the file has Windows line endings)" : "";
  return `${path}: ${describeError(error)}: ${interpreter} is missing${hint}`;
}

function faultOf(look: () => unknown): unknown {
  try {
    look();
  } catch (error) {
    return isRefusal(error) ? undefined : error;
  }
}
