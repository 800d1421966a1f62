/** The tools in a process of their own, outside the checkout so that wardlib is the embedded one. */
import assert from "node:assert/strict";
import { evalLua, outputOf, ROOT, Running, testOnBothEngines, withTempDir } from "../../support/ward.ts";

const CALLBACKS_THAT_EXIT = {
  "a task": `
    local runner = require("wardlib.tools.task").runner():define("a", exit):define("b", print)
    runner:run({ "a", "b" })`,
  "a retried function": `
    require("wardlib.tools.retry").pcall(exit, { delay = 0, should_retry = print })`,
};

for (const [name, code] of Object.entries(CALLBACKS_THAT_EXIT)) {
  testOnBothEngines(`process.exit in ${name} ends the run at once`, (engine) =>
    withTempDir(async (cwd) => {
      const script = `
        local function exit() print("once") require("ward.process").exit(3) end
        ${code}
        print("went on")`;
      assert.deepEqual(await evalLua(script, { engine, cwd }), {
        code: 3,
        signal: null,
        stdout: "once\n",
        stderr: "",
      });
    }));
}

testOnBothEngines("dotfiles reverts an apply that was killed", (engine) =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/rc`, "old");
    const definition = `
      local dotfiles = require("wardlib.tools.dotfiles")
      local definition = dotfiles.define("d", { steps = {
        dotfiles.content("rc", "new"),
        dotfiles.custom(nil, function() print("half way") require("ward.time").sleep(60):wait() end),
      } })`;
    const applying = new Running(["eval", "-e", `${definition} definition:apply(".", { force = true })`], {
      engine,
      cwd,
    });
    await applying.sees("half way");
    applying.child.kill("SIGKILL");
    await applying.finish();
    assert.equal(Deno.readTextFileSync(`${cwd}/rc`), "new");

    await outputOf(`${definition} definition:revert(".")`, { engine, cwd });
    assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), ["rc"]);
    assert.equal(Deno.readTextFileSync(`${cwd}/rc`), "old");
  }));

testOnBothEngines("dotfiles needs access to its base alone", (engine) =>
  withTempDir(async (cwd) => {
    const command = [Deno.execPath(), "run", "--allow-read=.", "--allow-write=.", `${ROOT}/main.ts`];
    const script = `
      local dotfiles = require("wardlib.tools.dotfiles")
      local steps = { dotfiles.content("a/rc", "new"), dotfiles.content("b", "") }
      local definition = dotfiles.define("d", { steps = steps })
      print(#definition:apply(".").entries, definition:revert("."))`;
    assert.equal(await outputOf(script, { cwd, command, flags: ["--engine", engine] }), "2\ttrue\n");
    assert.deepEqual([...Deno.readDirSync(cwd)], []);
  }));
