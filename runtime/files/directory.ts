/** The working directory of each task. The process's own never changes, so tasks cannot disturb each other. */
import { TaskLocal } from "../tasks/scopes.ts";
import { isAbsolute } from "./path_text.ts";

export interface TaskDirectory {
  /** Absolute. */
  path: string;
  /** The directory before this one, for `OLDPWD`. */
  previous: string;
}

/** Undefined until the task changes directory. */
export const taskDirectory: TaskLocal<TaskDirectory | undefined> = new TaskLocal(
  undefined as TaskDirectory | undefined,
);

export function workingDirectory(): string {
  return taskDirectory.get()?.path ?? Deno.cwd();
}

/** The form of a script's path to hand to the OS. Every path must pass through here. */
export function resolvePath(path: string): string {
  const directory = taskDirectory.get()?.path;
  if (directory === undefined || path === "" || isAbsolute(path)) return path;
  return directory.endsWith("/") ? directory + path : `${directory}/${path}`;
}
