/** On its own thread, a script must fare as it does without flags. */
import assert from "node:assert/strict";
import { KEYS, QUIET_WARD, Terminal } from "../support/terminal.ts";
import { evalLua, eventually, Running, runWard, testOnBothEngines, WARD } from "../support/ward.ts";
import { confined, inScene, PRELUDE, underDeno } from "./support.ts";

const ON_SHUTDOWN = `${PRELUDE} ward.lifecycle.on_shutdown(function(context) print(context.reason) end);`;

function isRunning(pid: string): boolean {
  try {
    return !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}

testOnBothEngines("the built-in modules need no grant", async (engine) => {
  const code = `
    assert(("x"):gsub(".", function() return type(require("wardlib.tools.out")) end) == "table")
    local function recurse() return 1 + recurse() end
    fails("stack overflow", recurse)
    local function nest() return (("x"):gsub(".", nest)) end
    fails("overflow", nest)
    local data = ward.convert.yaml.decode(ward.io.read_all())
    print(ward.template.minijinja.render("{{ a }}", data), ward.crypto.md5(""):sub(1, 4), fs.path.cwd():is_abs())`;
  assert.equal(await confined("--sandbox", code, { engine, stdin: "a: 1" }), "1\td41d\ttrue\n");
});

Deno.test("exit statuses, errors and code from stdin", async () => {
  const flags = ["--sandbox"];
  const exited = await runWard(["eval", ...flags], { stdin: `${ON_SHUTDOWN} process.exit(7)` });
  assert.deepEqual([exited.code, exited.stdout, exited.stderr], [7, "requested\n", ""]);
  const failed = await evalLua("error('boom')", { flags });
  assert.deepEqual([failed.code, failed.stderr.split("\n")[0]], [1, "ward: (eval):1: boom"]);
  const missing = await runWard(["run", ...flags, "/none.lua"]);
  assert.deepEqual([missing.code, missing.stderr], [
    1,
    "ward: /none.lua: No such file or directory (os error 2)\n",
  ]);
});

Deno.test("ward test runs the files that it may read", () =>
  inScene(async (cwd) => {
    const suite = `local t = require("wardlib.test.tinytest").new({ name = "confined" })
      t:test("refused", function() assert(not pcall(dofile, "out/file.lua")) end) return t`;
    Deno.writeTextFileSync(`${cwd}/in/sub/a.test.lua`, suite);
    const run = await runWard(["test", "--allow-read=in", "in/sub"], { cwd });
    assert.deepEqual([run.code, /OK.*refused/.test(run.stdout)], [0, true], run.stdout + run.stderr);
  }));

Deno.test("pipelines, captures and commands in callbacks need only their programs", async () => {
  const code = `
    local pipeline = process.cmd("yes") | process.cmd("head", "-n", 1)
    local function all()
      return pipeline:output().stdout .. ward.io.capture(function()
        ward.io.redirect({ stdin = { data = "data\\n" } }, function() process.cmd("head"):run() end)
      end)
    end
    ward.io.write_stdout(all() .. ("x"):gsub(".", all))`;
  assert.equal(await confined("--allow-run=yes,head", code), "y\ndata\n".repeat(2));
});

testOnBothEngines("--timeout ends an endless match, and a command's descendants", async (engine) => {
  const script = "sleep 600 >/dev/null 2>&1 & echo $$ $!; exec sleep 600 >/dev/null 2>&1";
  const code = `${ON_SHUTDOWN} local family = process.cmd("sh", "-c", "${script}")
    ;("x"):gsub(".", function() family:timeout("1s"):run() end)
    family:spawn({ stdout = "inherit" }); ("a"):rep(99):find(("a*"):rep(30) .. "b")`;
  const run = await evalLua(code, { engine, flags: ["--allow-run=sh", "-T", "4"] });
  assert.deepEqual([run.code, run.stderr], [1, "ward: evaluation timed out\n"]);
  assert.match(run.stdout, /^(\d+ \d+\n){1,2}timeout\n$/);
  await eventually(() => !run.stdout.match(/\d+/g)!.some(isRunning), "the children to end");
});

Deno.test("signals reach a script that waits, is busy, or cannot yield; nohup holds", async () => {
  const inCallback = `("x"):gsub(".", function() output("true") print("ready") while true do end end)`;
  for (
    const code of [
      `print("ready") ward.time.sleep(600):wait()`,
      `print("ready") while true do end`,
      inCallback,
    ]
  ) {
    const ward = new Running(["eval", "--allow-run=true", "-e", ON_SHUTDOWN + code], {
      command: ["nohup", ...WARD],
    });
    await ward.sees("ready\n");
    ward.child.kill("SIGHUP");
    ward.child.kill("SIGTERM");
    assert.deepEqual(await ward.finish(), {
      code: 143,
      signal: "SIGTERM",
      stdout: "ready\nsignal\n",
      stderr: "",
    });
  }
});

Deno.test("USR1 leaves no debugger listening", async () => {
  const code =
    `${PRELUDE} ward.lifecycle.on("USR1", function() ward.time.sleep(1):wait() print("handled") end)
    ward.time.sleep(0.5):wait() print("ready") ward.io.read_all()`;
  const ward = new Running(["eval", "--sandbox", "-e", code], { command: QUIET_WARD });
  await ward.sees("ready");
  ward.child.kill("SIGUSR1");
  await ward.sees("handled");
  const folder = `/proc/${ward.child.pid}/fd`;
  const files = [...Deno.readDirSync(folder)].map(({ name }) => Deno.readLinkSync(`${folder}/${name}`));
  const tcp = Deno.readTextFileSync("/proc/net/tcp").split("\n").map((row) => row.trim().split(/\s+/)[9]);
  await ward.closeStdin();
  assert.equal((await ward.finish()).code, 0);
  assert.deepEqual(tcp.filter((inode) => files.includes(`socket:[${inode}]`)), []);
});

Deno.test("a password comes from the terminal when stdin is a pipe, but the script cannot open that", async () => {
  const code =
    `${PRELUDE} refused("--allow-read", fs.read, "/dev/tty") print(#ward.term.password({ prompt = "pin" }):wait())`;
  const command = ["sh", "-c", ': | "$@"', "sh", ...QUIET_WARD];
  const terminal = new Terminal(["eval", "--sandbox", "-e", code], { command });
  await terminal.sees("pin");
  terminal.send(`hunter2${KEYS.enter}`);
  const { code: status, output, isRestored } = await terminal.finish();
  assert.deepEqual(
    [status, /hunter/.test(output), /7\r\n$/.test(output), isRestored],
    [0, false, true, true],
    output,
  );
});

const ATTEMPTS = {
  read: `fs.read("/etc/passwd")`,
  write: `fs.touch("new").err`,
  net: `ward.net.http.get("http://127.0.0.1:1")`,
  run: `output("id")`,
  env: `env.get("HOME")`,
  sys: `env.hostname()`,
};

for (
  const [whose, command, flags] of [["Ward's", QUIET_WARD, ["--allow-read=."]], [
    "Deno's",
    underDeno("--allow-read=."),
    [],
  ]] as const
) {
  Deno.test(`under ${whose} flags, the REPL on a terminal shows refusals and no prompt from Deno`, () =>
    inScene(async (cwd) => {
      const terminal = new Terminal(["repl", "-T", "1m", ...flags], {
        command: [...command],
        cwd,
        env: { XDG_STATE_HOME: cwd },
      });
      await terminal.sees("> ");
      terminal.send(`${PRELUDE} print(ward.crypto.md5(""):sub(1, 4))${KEYS.enter}`);
      await terminal.sees("d41d");
      for (const [kind, attempt] of Object.entries(ATTEMPTS)) {
        await terminal.sees("> ");
        terminal.send(`=${attempt}${KEYS.enter}`);
        await terminal.sees(`needs --allow-${kind}`);
      }
      await terminal.sees("> ");
      terminal.send(KEYS.ctrlD);
      const { code, output, isRestored } = await terminal.finish();
      assert.deepEqual([code, output.includes("Deno"), isRestored], [0, false, true], output);
    }));
}
