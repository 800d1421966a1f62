import assert from "node:assert/strict";
import { type Engine, evalLua, testOnBothEngines } from "../support/ward.ts";

const PRELUDE = `local life, time, async, process =
    require("ward.lifecycle"), require("ward.time"), require("ward.async"), require("ward.process")
  life.on_shutdown(function(context) time.sleep(0):wait(); print(context.reason, context.code, context.error ~= nil) end);`;

async function check(
  engine: Engine,
  code: string,
  status: number,
  stdout: string,
  stderr = /^$/,
  flags: string[] = [],
) {
  const result = await evalLua(PRELUDE + code, { engine, flags });
  assert.deepEqual([result.code, result.stdout], [status, stdout], `${code}\n${result.stderr}`);
  assert.match(result.stderr, stderr, code);
}

testOnBothEngines("callbacks run once, newest first, whatever one of them does", (engine) =>
  check(
    engine,
    `local removed = life.on_shutdown(print)
     print(life.off(removed), life.off(removed), removed, life.requested(), life.code())
     life.on_shutdown(function() life.on_shutdown(print); print("newest"); error("untidy") end)`,
    0,
    "true\tfalse\t2\tfalse\tnil\nnewest\nsuccess\tnil\tfalse\n",
    /^\S+ \S+ WARN +a shutdown callback failed: \(eval\):\d+: untidy\n$/,
  ));

testOnBothEngines("each way of ending has its reason and status", async (engine) => {
  await check(engine, `error("boom")`, 1, "error\tnil\ttrue\n", /boom/);
  await check(engine, `time.sleep(600):wait()`, 1, "timeout\tnil\ttrue\n", /evaluation timed out/, [
    "-T",
    "2",
  ]);
  await check(engine, `process.exit(0)`, 0, "requested\t0\ttrue\n");
  await check(
    engine,
    `life.request(5); print(life.requested(), life.code()); error("x")`,
    5,
    "true\t5\nrequested\t5\ttrue\n",
  );
  await check(engine, `life.request(); error("real")`, 1, "requested\t0\ttrue\n", /real/);
  await check(engine, `life.on_shutdown(function() process.exit(9) end)`, 9, "success\tnil\tfalse\n");
});

testOnBothEngines("a request stops a script that catches it, or that waits", async (engine) => {
  await check(
    engine,
    `while true do pcall(function() pcall(process.exit, 3); while true do end end) end`,
    3,
    "requested\t3\ttrue\n",
  );
  await check(engine, `life.request(0); time.sleep(600):wait()`, 0, "requested\t0\ttrue\n");
  await check(
    engine,
    `async.spawn(process.exit, 4); pcall(time.sleep(600)); print("no")`,
    4,
    "requested\t4\ttrue\n",
  );
  await check(
    engine,
    `life.request(2); print((select(2, pcall(life._tick)):match("%a+$")))`,
    2,
    "interrupted\nrequested\t2\tfalse\n",
  );
});

testOnBothEngines(
  "other tasks stand still during shutdown unless a callback waits for them",
  (engine) =>
    check(
      engine,
      `local jobs = async.channel()
     local worker = async.spawn(function() print("worker", jobs:wait()) end)
     life.on_shutdown(function() time.sleep("20ms"):wait(); print("closing"); jobs:close(); worker:wait() end)
     life.on_shutdown(function() async.spawn(print, "helper"); time.sleep(0):wait() end)`,
      0,
      "helper\nclosing\nworker\tnil\tclosed\nsuccess\tnil\tfalse\n",
    ),
);

testOnBothEngines("_run_shutdown uses up the one pass", (engine) =>
  check(
    engine,
    `print((pcall(life._run_shutdown, "bored")), (pcall(life.on, "SIGINT", print)), life.on(64, print))
     life._run_shutdown("signal", "why"); life._run_shutdown(); print("on")`,
    0,
    "false\tfalse\t2\nsignal\tnil\ttrue\non\n",
  ));

testOnBothEngines("request(0) does not hide an error that merely says 'interrupted'", async (engine) => {
  const code = `require("ward.lifecycle").request(0) error("the download was interrupted")`;
  const { code: status, stderr } = await evalLua(code, { engine });
  assert.equal(status, 1);
  assert.match(stderr, /the download was interrupted/);
});

testOnBothEngines(
  "a stop is the error that was raised for it, not any with the same words",
  async (engine) => {
    const caught = `local _, stop = pcall(require("ward.process").exit, 0)`;
    for (const words of ["db: interrupted", "interrupted", "exit requested", "job: exit requested"]) {
      const { code, stderr } = await evalLua(`${caught}; error("${words}")`, { engine });
      assert.deepEqual([code, stderr.split("\n")[0]], [1, `ward: (eval):1: ${words}`]);
    }
    const again = `${caught}
    local is_stop = require("ward.process").is_stop
    print(is_stop(stop), is_stop("db: interrupted"), is_stop({}))
    error("while deploying (" .. stop .. ")")`;
    const { code, stdout, stderr } = await evalLua(again, { engine });
    assert.deepEqual([code, stdout, stderr], [0, "true\tfalse\tfalse\n", ""]);
  },
);
