import assert from "node:assert/strict";
import {
  evalLua,
  eventually,
  exists,
  outputOf,
  ROOT,
  Running,
  testOnBothEngines,
  withTempDir,
} from "../support/ward.ts";
import { assertAllEnd, isRunning, PRELUDE } from "./support.ts";

const cwd = ROOT;
const SPAWN_FAMILY = `${PRELUDE} print((sh(FAMILY):spawn():stdout_lines():wait()))`;

testOnBothEngines("exit is silent, and stands when it is caught or made by a task", async (engine) => {
  const cases: [string, number][] = [
    ["process.exit() error('went on')", 0],
    ["process.exit(-5)", 1],
    ["process.exit(256 + 7)", 7],
    ["process.exit(256)", 1],
    ["require('ward.lifecycle').on_shutdown(function() require('ward.lifecycle').request(512) end)", 1],
    ["pcall(process.exit, 1e12) while true do end", 255],
    ["require('ward.async').spawn(process.exit, 4) cmd('sleep', 600):run()", 4],
  ];
  for (const [code, status] of cases) {
    const finished = await evalLua(PRELUDE + code, { engine, cwd });
    assert.deepEqual([finished.code, finished.stderr], [status, ""], code);
  }
});

testOnBothEngines("no way of ending leaves a spawned child or its descendants behind", async (engine) => {
  for (const ending of ["", "error('x')", "process.exit(3)"]) {
    await assertAllEnd((await evalLua(`${SPAWN_FAMILY} ${ending}`, { engine, cwd })).stdout, 4);
  }
});

testOnBothEngines("--timeout ends every command, also where Lua cannot yield", async (engine) => {
  const code = `${SPAWN_FAMILY}
    require("ward.async").spawn(function() sh(FAMILY):run() end)
    cmd("true"):run()
    string.gsub("x", ".", function() sh(FAMILY):run() end)`;
  const { stdout, stderr } = await evalLua(code, { engine, cwd, flags: ["--timeout", "4"] });
  assert.match(stderr, /evaluation timed out/);
  await assertAllEnd(stdout, 12);
});

testOnBothEngines(
  "a disowned child, and a daemon of a finished command, outlive Ward",
  (engine) =>
    withTempDir(async (directory) => {
      const code = `${PRELUDE}
      local script = 'until [ -e go ]; do sleep 0.05; done; echo noise; echo noise >&2; cat'
      local stage = sh(script):cwd("${directory}"):stdin(("x"):rep(200000)):timeout("1ms")
      local left = (stage | sh("wc -c >part; echo $A >>part; mv part done"):cwd("${directory}"):env("A", "a")):disown()
      assert(left.pid == left.pids[2] and not pcall(function() cmd("no-such-tool"):disown() end))
      print(left.pids[1], sh("sleep 600 >/dev/null 2>&1 & echo $!"):output().stdout)`;
      const [disowned, daemon] = (await outputOf(code, { engine, cwd })).match(/\d+/g)!;
      const session = Deno.readTextFileSync(`/proc/${disowned}/stat`).split(" ")[5];
      Deno.writeTextFileSync(`${directory}/go`, "");
      assert.ok(isRunning(daemon));
      Deno.kill(Number(daemon), "SIGKILL");
      assert.equal(session, disowned);
      await eventually(() => exists(`${directory}/done`));
      assert.equal(Deno.readTextFileSync(`${directory}/done`), "200006\na\n");
    }),
);

const TIDY = `sh('trap "sleep 0.1; echo tidied; exit" TERM; echo ready; sleep 600 & wait')`;
const TERM_CASES = {
  "run": [`${TIDY}:run()`, "ready\ntidied\ncallback\n"],
  "a gsub callback": [`string.gsub("x", ".", function() ${TIDY}:run() end)`, "ready\ntidied\ncallback\n"],
  "spawn": [`${TIDY}:spawn({ stdout = false }):wait()`, "ready\ncallback\ntidied\n"],
};
for (const [place, [start, expected]] of Object.entries(TERM_CASES)) {
  testOnBothEngines(`TERM reaches a child of ${place}, which may clean up`, async (engine) => {
    const code = `${PRELUDE}
      require("ward.lifecycle").on_shutdown(function() cmd("echo", "callback"):run() end)
      ${start}
      print("went on")`;
    const ward = new Running(["eval", "-e", code], { engine, cwd });
    await ward.sees("ready");
    ward.child.kill("SIGTERM");
    assert.deepEqual(await ward.finish(), { code: 143, signal: "SIGTERM", stdout: expected, stderr: "" });
  });
}

testOnBothEngines("children that ignore the signal are killed after the grace", async (engine) => {
  const ward = new Running(["eval", "-e", `${PRELUDE} sh("trap '' TERM\\n" .. FAMILY):run()`], {
    engine,
    cwd,
  });
  await ward.sees("\n");
  ward.child.kill("SIGTERM");
  const { code, stdout } = await ward.finish();
  assert.equal(code, 143);
  await assertAllEnd(stdout, 4);
});

testOnBothEngines("a timeout ends descendants from inside the sandbox", async (engine) => {
  const code = `local script = "sleep 600 & echo $$ $!; wait"
    print(require("ward.process").cmd("sh", "-c", script):timeout(1):output().stdout)`;
  await assertAllEnd(await outputOf(code, { engine, flags: ["--allow-run=sh"] }), 2);
});
