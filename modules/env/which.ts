import { sandbox } from "../../runtime/base/mod.ts";
import { variable } from "../../runtime/environment/mod.ts";
import {
  hasExecuteBit,
  IS_UNIX,
  isAbsolute,
  join,
  resolvePath,
  unlessFailing,
  workingDirectory,
} from "../../runtime/files/mod.ts";

/** The path of the program that `name` stands for. */
export function which(name: string): string | undefined {
  if (name === "") return undefined;
  return sandbox.grantsProgram(name) ? sandbox.asWard(() => search(name)) : search(name);
}

function search(name: string): string | undefined {
  const extensions = IS_UNIX ? [""] : ["", ...(variable("PATHEXT") ?? ".COM;.EXE;.BAT;.CMD").split(";")];
  return places(name).flatMap((path) => extensions.map((extension) => path + extension)).find(isProgram);
}

function places(name: string): string[] {
  if (/[\\/]/.test(name)) return [isAbsolute(name) ? name : join(workingDirectory(), name)];
  const directories = variable("PATH")?.split(IS_UNIX ? ":" : ";") ?? [];
  return directories.filter((directory) => directory !== "").map((directory) => join(directory, name));
}

function isProgram(path: string): boolean {
  const info = unlessFailing(() => Deno.statSync(resolvePath(path)));
  return info !== undefined && info.isFile && (hasExecuteBit(info) || !IS_UNIX);
}
