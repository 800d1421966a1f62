import assert from "node:assert/strict";
import { type Engine, Running, testOnBothEngines, WARD } from "../support/ward.ts";

const PRELUDE =
  `local life, time, async = require("ward.lifecycle"), require("ward.time"), require("ward.async")
  life.on_shutdown(function(context) time.sleep(0):wait(); print(context.reason, context.code) end);`;

/** The tests may themselves be a background job, which ignores some signals. */
const HEEDFUL = ["env", "--default-signal", ...WARD];

async function start(
  engine: Engine,
  code: string,
  command = HEEDFUL,
  flags: string[] = [],
): Promise<Running> {
  const ward = new Running(["eval", ...flags, "-e", PRELUDE + code], { engine, command });
  await ward.sees("ready\n");
  return ward;
}

async function endsWith(ward: Running, status: number, stdout: string): Promise<void> {
  assert.deepEqual(await ward.finish(), {
    code: status,
    signal: { 129: "SIGHUP", 130: "SIGINT", 131: "SIGQUIT", 143: "SIGTERM" }[status] ?? null,
    stdout: `ready\n${stdout}`,
    stderr: "",
  });
}

const OCCUPATIONS = {
  waiting: `print("ready") pcall(time.sleep(600)) print("went on")`,
  busy: `print("ready") while true do pcall(function() while true do end end) end`,
  "busy in a task": `async.spawn(function() print("ready") while true do end end):wait()`,
  "passing messages": `local c = async.channel(1) async.spawn(function() while true do c:send(1) end end)
    print("ready") while true do c:wait() end`,
  "asleep in a callback":
    `("x"):gsub(".", function() time.sleep(1):wait() print("ready") time.sleep(600):wait() end)`,
  "matching a pattern": `("x"):gsub(".", function() time.sleep(1):wait() print("ready")
    return (("a"):rep(99):find(("a-"):rep(50) .. "b")) end)`,
};

for (const [occupation, code] of Object.entries(OCCUPATIONS)) {
  testOnBothEngines(`TERM while ${occupation} runs the handlers, then the callbacks`, async (engine) => {
    const handler =
      `life.on("term", function(signal) time.sleep(0):wait(); print(signal.name, signal.number) end);`;
    const ward = await start(engine, handler + code);
    ward.child.kill("SIGTERM");
    await endsWith(ward, 143, "TERM\t15\nsignal\t143\n");
  });
}

testOnBothEngines("INT, and an unhandled HUP or QUIT, end the run", async (engine) => {
  for (const [signal, status] of [["SIGINT", 130], ["SIGHUP", 129], ["SIGQUIT", 131]] as const) {
    const ward = await start(engine, OCCUPATIONS.waiting);
    ward.child.kill(signal);
    await endsWith(ward, status, `signal\t${status}\n`);
  }
});

testOnBothEngines("a handled signal leaves the script running, and can wake it", async (engine) => {
  const ward = await start(
    engine,
    `local events = async.channel()
     life.on(1, function() error("deaf") end)
     life.on("HUP", function(signal) events:send(signal.name) end)
     print("ready") print(events:wait()) print(events:wait(), life.requested())`,
  );
  ward.child.kill("SIGUSR2");
  ward.child.kill("SIGHUP");
  await ward.sees("HUP\n");
  ward.child.kill("SIGHUP");
  const { code, stdout, stderr } = await ward.finish();
  assert.deepEqual([code, stdout], [0, "ready\nHUP\nHUP\tfalse\nsuccess\tnil\n"]);
  assert.match(stderr, /^(.* WARN +a handler for HUP failed: .*deaf\n){2}$/);
});

testOnBothEngines("a second signal cuts the clean-up short", async (engine) => {
  const ward = await start(
    engine,
    `life.on_shutdown(function() print("stuck") while true do end end) ${OCCUPATIONS.waiting}`,
  );
  ward.child.kill("SIGTERM");
  await ward.sees("stuck");
  ward.child.kill("SIGINT");
  await endsWith(ward, 130, "stuck\n");
});

testOnBothEngines("under nohup, HUP stays ignored", async (engine) => {
  const ward = await start(engine, OCCUPATIONS.waiting, ["nohup", ...WARD]);
  ward.child.kill("SIGHUP");
  ward.child.kill("SIGTERM");
  await endsWith(ward, 143, "signal\t143\n");
});

testOnBothEngines("under nohup, a handler still gets HUP", async (engine) => {
  const code = `life.on("HUP", function() life.request(7) end) ${OCCUPATIONS.waiting}`;
  const ward = await start(engine, code, ["nohup", ...WARD]);
  ward.child.kill("SIGHUP");
  await endsWith(ward, 7, "requested\t7\n");
});

Deno.test("USR1 leaves no debugger listening", async () => {
  const code = `life.on("USR1", function() time.sleep(1):wait() print("handled") end)
    time.sleep(1):wait() ${OCCUPATIONS.waiting}`;
  const ward = await start("fengari", code, WARD.toSpliced(2, 0, "--quiet"));
  const sockets = () => {
    const folder = `/proc/${ward.child.pid}/fd`;
    return [...Deno.readDirSync(folder)].map(({ name }) => Deno.readLinkSync(`${folder}/${name}`));
  };
  ward.child.kill("SIGUSR1");
  await ward.sees("handled");
  const tcp = Deno.readTextFileSync("/proc/net/tcp").split("\n").map((row) =>
    `socket:[${row.trim().split(/\s+/)[9]}]`
  );
  assert.deepEqual(sockets().filter((target) => tcp.includes(target)), []);
  ward.child.kill("SIGTERM");
  await endsWith(ward, 143, "handled\nsignal\t143\n");
});

Deno.test("Ward dies of the signal in a sandbox too, unless a callback chooses another status", async () => {
  const confined = await start("fengari", OCCUPATIONS.waiting, HEEDFUL, ["--sandbox"]);
  confined.child.kill("SIGINT");
  await endsWith(confined, 130, "signal\t130\n");

  const choosing = await start(
    "fengari",
    `life.on_shutdown(function() life.request(9) end) ${OCCUPATIONS.waiting}`,
  );
  choosing.child.kill("SIGTERM");
  await endsWith(choosing, 9, "signal\t143\n");
});

Deno.test("signals that were ignored at the start stay ignored, for children too", async () => {
  const names = "HUP INT QUIT TERM USR1 USR2";
  const script = `for name in ${names}; do kill -$name $PPID $$; done; echo ready`;
  const code = `local command = require("ward.process").cmd("sh", "-c", "${script}")
    command:run() command:interactive():quiet():run():assert_ok()
    string.gsub("x", ".", function() command:output():assert_ok() end)
    time.sleep(0.2):wait()`;
  const command = ["env", `--ignore-signal=${names.replaceAll(" ", ",")}`, ...WARD];
  for (const flags of [[], ["--allow-run=sh"]]) {
    await endsWith(await start("fengari", code, command, flags), 0, "success\tnil\n");
  }
});
