/** The guard on starting programs. */
import { ownVariable } from "../../base/own_variable.ts";
import { osError } from "../../deno/wording.ts";
import { isLoaderVariable } from "../deno_permissions.ts";
import { findProgram, isBareName } from "../lookup.ts";
import { locate, usablePath } from "./places.ts";
import { allows, demand, flagsAllow, listed, onMainThread, policy, refusal, refuseIfDry } from "./policy.ts";
import { wrap } from "./wrap.ts";

export function guardPrograms(): void {
  const { Command } = Deno;
  class GuardedCommand {
    readonly #start: () => Deno.Command;

    constructor(program: string | URL, options: Deno.CommandOptions = {}) {
      this.#start = () => new Command(...permitted(String(program), options));
    }

    spawn(): Deno.ChildProcess {
      return this.#start().spawn();
    }

    async output(): Promise<Deno.CommandOutput> {
      return await this.#start().output();
    }

    outputSync(): Deno.CommandOutput {
      return this.#start().outputSync();
    }
  }
  Object.assign(Deno, { Command: GuardedCommand });
  wrap("kill", (call, ...args) => (demand("run"), refuseIfDry("a signal to another process"), call(...args)));
}

export function grantsProgram(program: string): boolean {
  return flagsAllow("run") || isGrantedByName(program);
}

export function listedProgram(): string | undefined {
  return listed("run").find((program) => !isBareName(program) && allows("run", program));
}

export function permittedProgram(program: string, options: Deno.CommandOptions): string {
  return allows("run") ? program : grantedProgram(program, options);
}

function permitted(program: string, options: Deno.CommandOptions): [string, Deno.CommandOptions] {
  // It names nothing, and Deno fails it without asking.
  if (program === "") return [program, options];
  // With a NUL in an argument, nothing can start.
  if (!Reflect.get(options, "isAllowedDry") && !options.args?.includes("\0")) {
    refuseIfDry(`starting ${program}`);
  }
  const path = permittedProgram(program, options);
  const cwd = options.cwd?.toString();
  return [path, cwd?.includes("..") ? { ...options, cwd: usablePath(locate(cwd, "target")) } : options];
}

/** The file is found here and started by its path, so that neither `PATH` nor the directory can swap it. */
function grantedProgram(program: string, { env, cwd }: Deno.CommandOptions): string {
  const searchPath = env?.PATH ?? ownVariable("PATH");
  // Deno's own flags hide `PATH` from Ward, but not from Deno.
  const isLeftToDeno = searchPath === undefined && !policy.grants && isBareName(program);
  const path = isLeftToDeno
    ? program
    : onMainThread("findProgram", findProgram, program, searchPath, cwd?.toString());
  if (path === undefined && isGrantedByName(program)) throw osError("ENOENT");
  if (path === undefined || !allows("run", path)) {
    throw refusal("run", program, path && isGrantedByName(program) ? `it is now ${path}` : undefined);
  }
  for (const [name, value] of Object.entries(env ?? {})) {
    if (isLoaderVariable(name) && value !== "" && value !== ownVariable(name)) {
      throw refusal("run", program, `with ${name} changed, it could be any program`);
    }
  }
  return path;
}

function isGrantedByName(program: string): boolean {
  return listed("run").some((granted) => granted === program || granted.endsWith(`/${program}`));
}
