/** Finds a stage's program and directory in the cases where Deno would find others than a shell does. */
import { ownVariable } from "../../../runtime/base/mod.ts";
import { isAbsolute, isProgramFile, unlessFailing } from "../../../runtime/files/mod.ts";
import type { StagePlan } from "./plan.ts";

/** Where programs are looked for when there is no `PATH`. */
export const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

export function searchPath(stage: StagePlan): string {
  const change = stage.env.find(([name]) => name === "PATH");
  return (change ? change[1] : ownVariable("PATH")) ?? DEFAULT_PATH;
}

/** Deno finds the program, which needs no permission to read, unless it would get it wrong. */
export function locate(stage: StagePlan, cwd: string | undefined): string {
  const program = stage.argv[0];
  if (Deno.build.os === "windows") return program;
  const nameStart = program.lastIndexOf("/") + 1;
  if (nameStart > 0) {
    if (!hasDotDot(program)) return program;
    return `${withoutDotDot(absolute(program.slice(0, nameStart), cwd))}/${program.slice(nameStart)}`;
  }
  if (cwd === undefined || !mayReadAnywhere()) return program;
  // Deno takes a relative directory of PATH from Ward's directory rather than the child's.
  const directories = searchPath(stage);
  return /(^|:)(?!\/)/.test(directories) ? search(program, directories, cwd) : program;
}

export function search(program: string, directories: string, cwd: string | undefined): string {
  const isProgram = (path: string) => isProgramFile(unlessFailing(() => Deno.statSync(path)));
  const found = directories.split(":").map((part) => `${absolute(part, cwd)}/${program}`).find(isProgram);
  if (found) return found;
  throw Object.assign(new Error(program), { code: "ENOENT" });
}

export function absolute(path: string, cwd = "."): string {
  if (isAbsolute(path)) return path;
  return `${isAbsolute(cwd) ? cwd : `${Deno.cwd()}/${cwd}`}/${path}`;
}

export function mayReadAnywhere(): boolean {
  return Deno.permissions.querySync({ name: "read" }).state === "granted";
}

function hasDotDot(path: string): boolean {
  return /(^|\/)\.\.(\/|$)/.test(path);
}

/** Deno cancels `link/..` as text, which leads elsewhere than the kernel does when `link` is a symlink. */
export function withoutDotDot(directory: string): string {
  if (!hasDotDot(directory) || !mayReadAnywhere()) {
    return directory;
  }
  const parts = directory.split("/");
  let resolved = parts[0] === "" ? "/" : ".";
  for (const part of parts) resolved = `${part === ".." ? Deno.realPathSync(resolved) : resolved}/${part}`;
  return Deno.realPathSync(resolved);
}
