/** In a dry run, wardlib's commands that only look give their answers, and nothing changes. */
import assert from "node:assert/strict";
import { evalLua, lacks, testOnBothEngines, withTempDir } from "../../support/ward.ts";

const SCRIPT = `
  local ensure, out, with = require("wardlib.tools.ensure"), require("wardlib.tools.out"), require("wardlib.tools.with")
  local Find, Git = require("wardlib.app.find").Find, require("wardlib.app.git").Git
  local Grep, Sed = require("wardlib.app.grep").Grep, require("wardlib.app.sed").Sed
  print(ensure.os("unix") ~= nil, select(2, pcall(ensure.root)) ~= nil)
  print(out.cmd(Grep.search("a", "f")):line())
  print(with.wrap("env", Grep.search("a", "f")):text())
  print(with.with("env", function() return (Grep.search("a", "f") | Sed.replace("a", "b")):text() end))
  print(Git.status({ porcelain = true }):text())
  Sed.inplace_replace("a", "b", "f"):run()
  Find.run("f", "-delete"):output()
  print("not reached")`;

testOnBothEngines("a dry run starts only what looks", (engine) =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/f`, "a\n");
    for (const args of [["init", "-q"], ["add", "f"]]) new Deno.Command("git", { args, cwd }).outputSync();
    // A changed time makes `git status` refresh the index.
    Deno.utimeSync(`${cwd}/f`, 1, 1);
    const index = Deno.readFileSync(`${cwd}/.git/index`);
    const { code, stdout, stderr } = await evalLua(SCRIPT, { engine, cwd, flags: ["--dry-run"] });
    assert.deepEqual([code, stdout], [3, "true\ttrue\na\na\nb\nA  f\n"], stderr);
    assert.equal(Deno.readTextFileSync(`${cwd}/f`), "a\n");
    assert.deepEqual(Deno.readFileSync(`${cwd}/.git/index`), index);
  }), lacks("git"));
