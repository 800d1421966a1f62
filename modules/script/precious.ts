/** What `remove` refuses, by whichever name it is reached. */
import { sandbox } from "../../runtime/base/mod.ts";
import { variable } from "../../runtime/environment/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { realPathOf } from "../fs/api.ts";
import { homeDirectory } from "./home.ts";
import { look } from "./placing.ts";

export function refuseRemoval(path: string): void {
  const refuse = (what: string): never => {
    throw new files.FileFailure(`${path}: refusing to remove ${what}`);
  };
  const name = files.withoutTrailingSeparators(path);
  const entry = look(name, (at) => files.ifPossible(() => Deno.lstatSync(at)));
  if (!entry?.isDirectory && !entry?.isSymlink) return;
  const real = look(name, (at) => files.ifPossible(() => realPathOf(at)));
  // A symlink goes by itself, unless its name is written as that of the directory.
  const holds = (place: string | undefined) =>
    place !== undefined && real !== undefined && (entry.isDirectory || name !== path) &&
    files.prefixOf(place).startsWith(files.prefixOf(real));
  if (holds(files.rootOf(real ?? ""))) refuse("the root directory");
  for (const home of homes()) {
    if (holds(home.real) || files.isSameFile(entry, home.entry)) {
      refuse("the home directory, or one above it");
    }
  }
  if (holds(files.unlessFailing(files.workingDirectory))) refuse("the working directory, or one above it");
}

/** The one that Ward was started with, and any that the script has set. */
function homes(): { real?: string; entry?: Deno.FileInfo }[] {
  const describe = (home: string | undefined) => ({
    real: files.ifPossible(() => home ? realPathOf(home) : undefined),
    entry: files.ifPossible(() => home ? Deno.lstatSync(files.withoutTrailingSeparators(home)) : undefined),
  });
  const own = homeDirectory();
  return [sandbox.asWard(() => describe(own)), describe(files.unlessRefused(() => variable("HOME")))];
}
