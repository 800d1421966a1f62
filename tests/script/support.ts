import { type Finished, type Options, runWard, withTempDir } from "../support/ward.ts";

export const HEAD = `local sh = require("ward.script") `;

/** Writes `files` below `directory`, with their parents. */
export function lay(directory: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(`${directory}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${directory}/${name}`, text);
  }
}

/** Runs `code` as job.lua, with `sh` at hand from its first line, in a directory of its own. */
export function runScript(code: string, words: string[] = [], options: Options = {}): Promise<Finished> {
  return withTempDir((cwd) => {
    lay(cwd, { "job.lua": HEAD + code });
    return runWard(["run", "job.lua", ...words], { cwd, ...options });
  });
}
