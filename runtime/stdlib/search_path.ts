/** `package.path`: its starting value, and the search along it. */
import { isRefusal } from "../base/errors.ts";
import { ownVariable } from "../base/own_variable.ts";
import { describeError } from "../deno/wording.ts";
import { resolvePath } from "../files/directory.ts";

export const LOCAL_TEMPLATES = ["./?.lua", "./?/init.lua"];

const STOCK_PATH = ["/usr/local/share/lua/5.4", "/usr/local/lib/lua/5.4"]
  .flatMap((directory) => [`${directory}/?.lua`, `${directory}/?/init.lua`])
  .concat(LOCAL_TEMPLATES).join(";");

export function initialPath(): string {
  const chosen = ownVariable("LUA_PATH_5_4") ?? ownVariable("LUA_PATH") ?? STOCK_PATH;
  const templates = chosen.replace(";;", `;${STOCK_PATH};`).split(";").filter(Boolean);
  return [...LOCAL_TEMPLATES.filter((template) => !templates.includes(template)), ...templates].join(";");
}

/** The first file that a template names, or else a line for each one tried. */
export function searchPath(name: string, templates: string): { found?: string; misses: string } {
  const misses: string[] = [];
  for (const template of templates.split(";").filter(Boolean)) {
    const path = template.replaceAll("?", () => name);
    let reason = "";
    try {
      if (!Deno.statSync(resolvePath(path)).isDirectory) return { found: path, misses: "" };
    } catch (error) {
      // The search goes on, or a sandbox would hide every embedded module.
      if (isRefusal(error)) reason = ` (${describeError(error)})`;
    }
    misses.push(`no file '${path}'${reason}`);
  }
  return { misses: misses.join("\n\t") };
}
