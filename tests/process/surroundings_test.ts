import assert from "node:assert/strict";
import { evalLua, outputOf, ROOT, testOnBothEngines, WARD, withTempDir } from "../support/ward.ts";
import { PRELUDE } from "./support.ts";

const cwd = ROOT;

function withDenoFlags(...flags: string[]): string[] {
  return WARD.flatMap((word) => word === "-A" ? ["--no-prompt", ...flags] : word);
}

testOnBothEngines("a child gets Ward's environment and streams, and default signals", async (engine) => {
  const command = ["sh", "-c", `RAW=$(printf 'a\\377') exec "$@"`, "sh", ...WARD];
  const code = `${PRELUDE}
    require("ward.env").unset("HOME")
    assert(sh('printf %s "$RAW$HOME"'):output().stdout == "a\\255")
    local status = cmd("cat", "/proc/self/status"):output().stdout
    assert(status:match("SigBlk:%s+0+\\n") and status:match("SigIgn:%s+%x+0000000\\n"), status)
    print(cmd("cat"):output().stdout)
    sh("echo out; echo err >&2"):run()
    sh("echo merged >&2"):stderr_to_stdout():run()
    sh("echo early >&2"):pipe(sh("echo last >&2")):output()`;
  const { stdout, stderr } = await evalLua(code, { engine, cwd, command, stdin: "in" });
  assert.deepEqual([stdout, stderr], ["in\nout\nmerged\n", "err\nearly\n"]);
});

testOnBothEngines(
  "commands still run after Ward's directory is removed",
  (engine) =>
    withTempDir(async (directory) => {
      Deno.mkdirSync(`${directory}/gone`);
      const code = `local cmd = require("ward.process").cmd
      cmd("rmdir", "../gone"):run():assert_ok()
      cmd("echo", "still"):run()`;
      assert.equal(await outputOf(code, { engine, cwd: `${directory}/gone` }), "still\n");
    }),
);

testOnBothEngines("with only some programs allowed, and no FFI", async (engine) => {
  const code = `${PRELUDE}
    local function failure(fn) return select(2, pcall(fn)) end
    local r = (cmd("yes") | sh("read a; echo $a; echo e >&2"):stderr_to_stdout() | cmd("sort")):output()
    assert(r.stdout == "e\\ny\\n" and r.steps[1] == 141)
    assert(sh("echo e >&2"):stderr_to_stdout():output().stdout == "e\\n")
    assert(cmd("sort"):stdin("b\\na\\n"):spawn():stdout_lines():wait() == "a")
    assert(sh("while :; do :; done"):timeout("20ms"):output().code == 124)
    assert(string.gsub("x", ".", function() return (sh("echo a") | cmd("sort")):output().stdout end) == "a\\n")
    print(failure(function() cmd("ls"):run() end))
    print(failure(function() (cmd("yes") | cmd("sort")):disown() end))`;
  const command = withDenoFlags("--allow-read=.", "--allow-env=WARD_ENGINE", "--allow-run=sh,yes,sort");
  assert.match(
    await outputOf(code, { engine, cwd, command }),
    /permission denied: run access to "ls" needs --allow-run\n.*cannot outlive Ward/,
  );
});

testOnBothEngines(
  "without a second thread, a plain command still runs where Lua cannot yield",
  async (engine) => {
    const code = `local echo = require("ward.process").cmd("echo", "a")
    print(pcall(string.gsub, "x", ".", function() return echo:output().stdout end))
    print(pcall(string.gsub, "x", ".", function() echo:timeout(1):run() end))`;
    const command = withDenoFlags("--allow-env=WARD_ENGINE", "--allow-run=echo");
    assert.match(await outputOf(code, { engine, command }), /^true\ta\n\t1\nfalse\t.*needs a second thread/);
  },
);

Deno.test("what cmd and envs skip is warned of, without the value", async () => {
  const code =
    `require("ward.process").cmd("true", { cwd = "/" }):envs({ A = false, "secret" }):run():assert_ok()`;
  const { code: status, stderr } = await evalLua(code);
  assert.deepEqual([status, stderr.match(/WARN +\(eval\):1: /g)?.length, stderr.includes("secret")], [
    0,
    3,
    false,
  ]);
  assert.match(stderr, /the key "cwd" among the arguments is ignored[^]*"A" is not passed/);
});
