import { sandbox } from "../../runtime/base/mod.ts";
import { variable } from "../../runtime/environment/mod.ts";
import * as files from "../../runtime/files/mod.ts";

/** The path of the program that `name` stands for. */
export function which(name: string): string | undefined {
  if (name === "") return undefined;
  return sandbox.grantsProgram(name) ? sandbox.asWard(() => search(name)) : search(name);
}

function search(name: string): string | undefined {
  const extensions = files.IS_UNIX
    ? [""]
    : ["", ...(variable("PATHEXT") ?? ".COM;.EXE;.BAT;.CMD").split(";")];
  return places(name).flatMap((path) => extensions.map((extension) => path + extension)).find(isProgram);
}

function places(name: string): string[] {
  if (/[\\/]/.test(name)) return [files.isAbsolute(name) ? name : files.join(files.workingDirectory(), name)];
  const directories = variable("PATH")?.split(files.IS_UNIX ? ":" : ";") ?? [];
  return directories.filter((directory) => directory !== "").map((directory) => files.join(directory, name));
}

function isProgram(path: string): boolean {
  return files.isProgramFile(files.unlessFailing(() => Deno.statSync(files.resolvePath(path))));
}
