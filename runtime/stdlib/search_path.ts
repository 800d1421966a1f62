/** `package.path`: its starting value, and the search along it. */
import { isRefusal, quietly } from "../base/errors.ts";
import { ownVariable } from "../base/own_variable.ts";
import { sandbox } from "../base/sandbox.ts";
import { describeError } from "../deno/wording.ts";
import { resolvePath } from "../files/directory.ts";
import { dirname } from "../files/path_text.ts";
import { run } from "../run/state.ts";

type Search = { found?: string; misses: string };

const ENDINGS = [".lua", "/init.lua"];
const LOCAL_TEMPLATES = templatesIn(".");

const STOCK_PATH = ["/usr/local/share/lua/5.4", "/usr/local/lib/lua/5.4"]
  .flatMap(templatesIn)
  .concat(LOCAL_TEMPLATES).join(";");

let realDirectory: string | undefined;

function templatesIn(directory: string): string[] {
  // A template has no way to escape these, and would lead somewhere else.
  return /[;?]/.test(directory) ? [] : ENDINGS.map((ending) => `${directory}/?${ending}`);
}

function chosenPath(): string | undefined {
  return ownVariable("LUA_PATH_5_4") ?? ownVariable("LUA_PATH");
}

/** Where the entry script really is. For code that is in no file, where Ward started. */
export function scriptDirectory(): string {
  const { name, isFile } = run.script;
  const real = () =>
    isFile ? quietly(() => sandbox.asWard(() => dirname(Deno.realPathSync(name)))) : undefined;
  return realDirectory ??= real() ?? quietly(() => Deno.cwd()) ?? ".";
}

/** Whether a template is one of those that stand for the script's own modules. */
export function isLocalTemplate(template: string): boolean {
  return LOCAL_TEMPLATES.includes(template) || templatesIn(scriptDirectory()).includes(template);
}

/** `path` with the script's directory for the working directory, which stays only where `LUA_PATH` names it. */
export function besideScript(path: string): string {
  const [templates, chosen] = [path.split(";"), chosenPath()?.split(";") ?? []];
  const position = Math.max(templates.findIndex((template) => LOCAL_TEMPLATES.includes(template)), 0);
  return templates.toSpliced(position, 0, ...templatesIn(scriptDirectory()))
    .filter((template) => !LOCAL_TEMPLATES.includes(template) || chosen.includes(template)).join(";");
}

export function initialPath(): string {
  const templates = (chosenPath() ?? STOCK_PATH).replace(";;", `;${STOCK_PATH};`).split(";").filter(Boolean);
  return [...LOCAL_TEMPLATES.filter((template) => !templates.includes(template)), ...templates].join(";");
}

/** The first file that a template names, or else a line for each one tried. */
export function searchPath(name: string, templates: string): Search {
  return firstFile(
    templates.split(";").filter(Boolean).map((template) => template.replaceAll("?", () => name)),
  );
}

export function searchScriptDirectory(name: string): Search {
  return firstFile(ENDINGS.map((ending) => `${scriptDirectory()}/${name}${ending}`));
}

function firstFile(paths: readonly string[]): Search {
  const misses: string[] = [];
  for (const path of paths) {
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
