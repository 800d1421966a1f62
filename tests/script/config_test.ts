import assert from "node:assert/strict";
import { runWard, withTempDir } from "../support/ward.ts";
import { HEAD, lay } from "./support.ts";

Deno.test("load and edit take no module from the working directory, and load no wardlib", () =>
  withTempDir(async (cwd) => {
    const decoy = "error('loaded')";
    lay(cwd, { "wardlib/tools/config.lua": decoy, "ward/convert/yaml.lua": decoy, "a.yaml": "a: 1\n" });
    const code = `${HEAD} sh.edit("a.yaml", function(d) d.a = 2 end) print(sh.load("a.yaml").a)
      for name in pairs(package.loaded) do assert(not name:find("^wardlib"), name) end`;
    const { stdout, stderr } = await runWard(["eval", "-e", code], { cwd });
    assert.equal(stdout + stderr, "2\n");
  }));
