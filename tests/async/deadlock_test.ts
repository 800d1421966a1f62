import assert from "node:assert/strict";
import { evalLua, testOnBothEngines } from "../support/ward.ts";

testOnBothEngines("a deadlock is reported with where each task waits", async (engine) => {
  const { code, stdout, stderr } = await evalLua(
    `local async = require("ward.async")
     require("ward.lifecycle").on_shutdown(function(context) print(context.reason) end)
     local never, task = async.channel()
     for _ = 1, 2 do task = async.spawn(function() never:wait() end) end
     require("ward.time").sleep("10ms"):wait()
     pcall(task.wait, task)`,
    { engine },
  );
  assert.deepEqual([code, stdout], [1, "error\n"]);
  assert.equal(
    stderr,
    "ward: deadlock: every task is blocked and nothing can wake one\n" +
      "\tthe main task waits for a task at (eval):6\n" +
      "\t2 tasks wait for a message from a channel at (eval):4\n",
  );
});

testOnBothEngines(
  "the run ends with the main chunk, and an unwatched error is only a warning",
  async (engine) => {
    const code = `local async, time = require("ward.async"), require("ward.time")
    async.spawn(error, "unseen")
    async.spawn(function() time.sleep(600):wait() end):detach()
    time.sleep(0):wait()
    async.spawn(print, "never started")`;
    const { code: status, stdout, stderr } = await evalLua(code, { engine });
    assert.deepEqual([status, stdout], [0, ""]);
    assert.match(stderr, /^.* WARN .*: unseen\n$/);
  },
);

testOnBothEngines("a deadlock report names the failures that nobody waited for", async (engine) => {
  const { stderr } = await evalLua(
    `local async = require("ward.async")
     async.spawn(error, "the producer broke")
     async.spawn(error, {})
     pcall(async.await, async.spawn(error, "handled"))
     async.channel():wait()`,
    { engine },
  );
  assert.deepEqual(stderr.split("\n").slice(2, -1), [
    "\ta task that nobody waited for failed: the producer broke",
    "\ta task that nobody waited for failed: (error object is a table value)",
  ]);
});
