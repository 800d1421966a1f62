/** The wrappers as a user has them: from the executable, outside the checkout. */
import assert from "node:assert/strict";
import { outputOf, testOnBothEngines, withTempDir } from "../../support/ward.ts";

testOnBothEngines("a wrapper loads only when it is required", async (engine) => {
  const code = `
    local function loaded()
      local names = {}
      for name in pairs(package.loaded) do names[#names + 1] = name:match("^wardlib%.app%.(.*)") end
      return table.concat(names, " ")
    end
    print(loaded())
    require("wardlib.app.podman")
    print(loaded())`;
  assert.equal(await withTempDir((cwd) => outputOf(code, { engine, cwd })), "\npodman\n");
});

testOnBothEngines("a wrapper's errors carry the script's line", async (engine) => {
  const code = `local Rm = require("wardlib.app.rm").Rm
    print(pcall(function() Rm.remove({}) end))
    print(pcall(function() Rm.remove("a\\0b") end))
    print(pcall(function() Rm.bin = "no-such-rm"; Rm.remove("a") end))`;
  const output = await withTempDir((cwd) => outputOf(code, { engine, cwd }));
  assert.deepEqual(output.match(/(?<=^false\t\S*:)\d+: \S+/gm), [
    "2: Rm.remove:",
    "3: process.cmd:",
    "4: rm",
  ]);
});
