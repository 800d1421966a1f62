/** Follows the guide, and the README's first example, as a reader would. */
import assert from "node:assert/strict";
import { lay } from "../script/support.ts";
import { type Engine, ROOT, testOnBothEngines, WARD, withTempDir } from "../support/ward.ts";

const BLOCK = /^```(?:lua (\S+\.lua)|console)\n(.*?)^```$/gms;

/** Saves each block that names a file, and runs each `$` line. `...` in what it should print is any text. */
async function follow(page: string, engine: Engine, directory: string): Promise<number> {
  const [cwd, bin] = [`${directory}/work`, `${directory}/bin`];
  for (const path of [cwd, bin]) Deno.mkdirSync(path, { recursive: true });
  Deno.writeTextFileSync(`${bin}/ward`, `#!/bin/sh\nexec '${WARD.join("' '")}' "$@"\n`, { mode: 0o755 });
  const env = { PATH: `${bin}:${Deno.env.get("PATH")}`, WARD_ENGINE: engine, NO_COLOR: "1" };
  let commands = 0;
  for (const [, file, text] of Deno.readTextFileSync(`${ROOT}/${page}`).matchAll(BLOCK)) {
    if (file) Deno.writeTextFileSync(`${cwd}/${file}`, text);
    for (const [, line, shown] of file ? [] : text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout } = await new Deno.Command("sh", { args: ["-c", `exec 2>&1; ${line}`], cwd, env })
        .output();
      const printed = new TextDecoder().decode(stdout);
      const pattern = shown.split("...").map(RegExp.escape).join(".*");
      assert.match(printed, new RegExp(`^${pattern}$`, "s"), `$ ${line}\n${printed}`);
      commands++;
    }
  }
  return commands;
}

testOnBothEngines(
  "each step of the guide prints what it says",
  (engine) =>
    withTempDir(async (directory) => assert.ok(await follow("docs/guide.md", engine, directory) > 10)),
  Deno.build.os !== "linux",
);

testOnBothEngines(
  "the README's script gives the plan that it shows",
  (engine) =>
    withTempDir(async (directory) => {
      lay(`${directory}/work`, {
        "dist/app.js": "start({ fast: true })\n",
        "live/.lock": "",
        "live/app.js": "start()\n",
        "live/app.yaml": "version: v1\nreplicas: 2 # keep this even\n",
      });
      assert.equal(await follow("README.md", engine, directory), 1);
    }),
);
