import { isAbsolute, resolvePath, workingDirectory } from "../../runtime/directory.ts";
import { sandbox } from "../../runtime/permissions/hooks.ts";
import { unlessFailing } from "../fs/failure.ts";
import { hasExecuteBit, IS_UNIX } from "../fs/inspect.ts";
import { join } from "../fs/path/text.ts";
import { variable } from "./effective.ts";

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
