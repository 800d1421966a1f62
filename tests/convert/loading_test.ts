import assert from "node:assert/strict";
import { evalLua, WARD_FROM_SOURCE, withTempDir } from "../support/ward.ts";

/** The dialects' files in which an edit of `file` calls a function. Several rows call one as they load. */
function dialectFilesFor(file: string): Promise<string[]> {
  return withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/${file}`, "");
    const [deno, run, ...rest] = WARD_FROM_SOURCE;
    const script = `require("wardlib.tools.config").patch("${file}", function() return { a = 1 } end)`;
    const { code, stderr } = await evalLua(script, { cwd, command: [deno, run, "--coverage=ran", ...rest] });
    assert.equal(code, 0, stderr);
    return [...Deno.readDirSync(`${cwd}/ran`)].flatMap(({ name }) => {
      const { url, functions } = JSON.parse(Deno.readTextFileSync(`${cwd}/ran/${name}`));
      // The first is the file itself, which V8 counts even if it is never evaluated.
      return functions.slice(1).some(({ ranges }) => ranges[0].count > 0)
        ? url.split("/convert/dialects/").slice(1)
        : [];
    });
  });
}

Deno.test("a YAML edit loads no dialect, and a dialect loads no other", async () => {
  assert.deepEqual(await dialectFilesFor("a.yaml"), ["mod.ts"]);
  assert.deepEqual((await dialectFilesFor("a.env")).filter((file) => file.startsWith("rows/")), [
    "rows/env.ts",
  ]);
});
