/** The variables that a POSIX shell starts with. */
import { scriptFrame } from "../../runtime/binding/mod.ts";
import { variable, type VariableSet } from "../../runtime/environment/mod.ts";
import { ifPossible, isAbsolute, isSameFile, segments, workingDirectory } from "../../runtime/files/mod.ts";

export function initShell(variables: VariableSet): void {
  const defaults = {
    IFS: " \t\n",
    OPTIND: "1",
    PS1: isRoot() ? "# " : "$ ",
    PS2: "> ",
    PS4: "+ ",
    PPID: String(Deno.ppid),
    LINENO: () => String(scriptFrame()?.line ?? 0),
  };
  for (const [name, value] of Object.entries(defaults)) variables.set(name, value, { exported: false });
  const directory = workingDirectory();
  if (!namesDirectory(variable("PWD") ?? "", directory)) variables.set("PWD", directory);
}

/** The script did not ask for its user, so a sandbox that hides it must not stop it. */
function isRoot(): boolean {
  return Deno.permissions.querySync({ name: "sys", kind: "uid" }).state === "granted" && Deno.uid() === 0;
}

function namesDirectory(path: string, directory: string): boolean {
  if (!isAbsolute(path) || segments(path).some((name) => name === "." || name === "..")) return false;
  const isSame = () => isSameFile(Deno.statSync(path), Deno.statSync(directory));
  return path === directory || (ifPossible(isSame) ?? false);
}
