import assert from "node:assert/strict";
import { KEYS, Terminal } from "../support/terminal.ts";
import { runWard, testOnBothEngines, withTempDir } from "../support/ward.ts";

const UP = "\x1b[A";
const LEFT = "\x1b[D";

testOnBothEngines("the REPL gathers chunks, keeps locals and survives errors", async (engine) => {
  const stdin = [
    `require("ward.lifecycle").on_shutdown(function(context) print(context.reason) end)`,
    "x = 'global'",
    "function early() return x end",
    "local x, unset = 1 -- local fake",
    "",
    "local function bump()",
    "  x = x + 1; local inner = 0",
    "end",
    "bump(); x = x * 10",
    "  = x, _G.x, early(), inner, unset -- shown",
    "1 + 1",
    "error('boom')",
    "return 5",
    "s = [[",
    "exit]]",
    "local x = x + 1",
    "bump()",
    "=x, s",
    "if true then",
  ].join("\n");
  const { code, stdout, stderr } = await runWard(["repl"], { engine, stdin });
  assert.deepEqual([code, stdout], [0, "20\tglobal\tglobal\tnil\tnil\n21\texit\nsuccess\n"]);
  assert.match(stderr, /^ward: \(repl\):1: unexpected symbol near '1'\nward: \(repl\):1: boom\n/);
});

testOnBothEngines(
  "the REPL ends on a farewell or process.exit, and shares stdin with the script",
  async (engine) => {
    const reading = await runWard(["repl", "a"], {
      engine,
      stdin: `=require("ward.io").read_line(), arg[1]\ndata\n :q \n=1`,
    });
    assert.deepEqual([reading.code, reading.stdout], [0, "data\ta\n"]);
    for (const status of [0, 3]) {
      const { code, stdout, stderr } = await runWard(["repl"], {
        engine,
        stdin: `require("ward.process").exit(${status})\n=1`,
      });
      assert.deepEqual([code, stdout, stderr], [status, "", ""]);
    }
  },
);

testOnBothEngines("limits start afresh for each chunk", async (engine) => {
  const stdin = `while true do end\n${
    "for _ = 1, 3000 do end\n".repeat(5)
  }require("ward.time").sleep(600):wait()\n="alive"`;
  const { code, stdout, stderr } = await runWard(["repl", "-i", "10000", "-T", "1"], { engine, stdin });
  assert.deepEqual([code, stdout], [0, "alive\n"]);
  assert.equal(stderr, "ward: instruction limit exceeded\nward: evaluation timed out\n");
});

testOnBothEngines(
  "on a terminal the REPL edits lines and remembers them",
  (engine) =>
    withTempDir(async (state) => {
      const options = { engine, env: { XDG_STATE_HOME: state } };
      const first = new Terminal(["repl"], options);
      await first.sees("> ");
      first.send(`=6*x${KEYS.backspace}7${LEFT}1${KEYS.enter}`);
      await first.sees("102\r\n");
      await first.sees("> ");
      first.send(`do${KEYS.enter}`);
      await first.sees(">> ");
      first.send(KEYS.ctrlD);
      const left = await first.finish();
      assert.deepEqual([left.code, left.isRestored], [0, true]);

      const second = new Terminal(["repl"], options);
      await second.sees("> ");
      second.send(`${UP}${UP} .. "é"${KEYS.enter}`);
      await second.sees("102é\r\n");
      await second.sees("> ");
      second.child.kill("SIGTERM");
      const ended = await second.finish();
      assert.deepEqual([ended.signal, ended.isRestored], ["SIGTERM", true]);
    }),
);
