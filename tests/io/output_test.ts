/** Ward's own output into pipes and devices. */
import assert from "node:assert/strict";
import {
  evalLua,
  eventually,
  exists,
  outputOf,
  Running,
  testOnBothEngines,
  WARD,
  withTempDir,
} from "../support/ward.ts";
import { inShell, terminate, WARD_WITHOUT_FFI } from "./support.ts";

const SAYS_BYE =
  `require("ward.lifecycle").on_shutdown(function() print("lost") require("ward.io").write_stderr("bye") end)`;
const WARD_STATUS = 'exit "${PIPESTATUS[0]}"';

testOnBothEngines(
  "a closed pipe ends the run silently with 141, after the shutdown callbacks",
  async (engine) => {
    const code = `${SAYS_BYE} while true do pcall(require("ward.term").println, "y") end`;
    const { code: status, stdout, stderr } = await inShell(`"$@" | head -n 1; ${WARD_STATUS}`, code, {
      engine,
    });
    assert.deepEqual({ status, stdout, stderr }, { status: 141, stdout: "y\n", stderr: "bye" });
  },
);

for (
  const [engine, ending, status] of [["fengari", `require("ward.process").exit(3)`, 3], [
    "lua54",
    `error("boom")`,
    1,
  ]] as const
) {
  Deno.test(`100 MiB reach a slow reader before ${ending}`, async () => {
    const code = `local line = ("x"):rep(1048575) for _ = 1, 100 do print(line) end ${ending}`;
    const result = await inShell(`"$@" | { head -c 1 >/dev/null; sleep 0.3; wc -c; }; ${WARD_STATUS}`, code, {
      engine,
    });
    assert.deepEqual([result.code, Number(result.stdout)], [status, 100 * 1024 * 1024 - 1]);
  });
}

testOnBothEngines("a full device gives a message and a failure", async (engine) => {
  const { code, stderr } = await inShell(`"$@" >/dev/full`, `require("ward.io").write_stdout("x")`, {
    engine,
  });
  assert.equal(code, 1);
  assert.match(stderr, /\(eval\):1: io\.write_stdout: stdout: No space left on device \(os error 28\)/);
});

Deno.test("a pipe that another process made non-blocking gets every byte once", async () => {
  const script = `{ dd oflag=nonblock status=none </dev/null; "$@"; } | { head -c 1; sleep 0.3; cat; }`;
  const code = `for i = 1, 20000 do require("ward.io").write_stdout(i .. "\\n" .. i .. ",") end`;
  const expected = Array.from({ length: 20000 }, (_, i) => `${i + 1}\n${i + 1},`).join("");
  for (const command of [WARD, WARD_WITHOUT_FFI]) {
    const { stdout, stderr } = await inShell(script, code, { command });
    assert.ok(stdout === expected, `got ${stdout.length} bytes of ${expected.length}\n${stderr}`);
  }
});

Deno.test("TERM and the time limit end a script whose reader has stopped reading", () =>
  withTempDir(async (cwd) => {
    const code = `require("ward.fs").touch("started") print(("x"):rep(1e6))`;
    const script = 'mkfifo "unread$$"; exec "$@" 1<>"unread$$"';
    const ward = new Running(["eval", "-e", code], { cwd, command: ["bash", "-c", script, "bash", ...WARD] });
    await eventually(() => exists(`${cwd}/started`));
    assert.equal(await terminate(ward.child), 143);
    await ward.finish();
    assert.match((await inShell(script, code, { cwd, flags: ["-T", "0.3"] })).stderr, /evaluation timed out/);
  }));

testOnBothEngines(
  "a redirection is traced on the real stderr, without its data",
  (engine) =>
    withTempDir(async (cwd) => {
      const code = `local io = require("ward.io")
      io.redirect({ stdin = { data = "secret" }, stdout = { "a log", append = true }, stderr = "stdout" }, function()
        io.redirect({ stdin = "a log", stderr = false }):undo()
      end)`;
      const { stderr } = await evalLua(code, { engine, cwd, flags: ["-x"], env: { PS4: "+ " } });
      assert.equal(
        stderr,
        "+ (eval):2: redirect <<<data >>'a log' 2>&1\n+ (eval):3: redirect <'a log' 2>/dev/null\n",
      );
      assert.equal(Deno.readTextFileSync(`${cwd}/a log`), "");
    }),
);

Deno.test("capture counts against the memory limit, and stops an endless child", async () => {
  const code = `local io, yes = require("ward.io"), require("ward.process").cmd("yes")
    print(pcall(io.capture, yes.run, yes))
    print(#io.capture(io.write_stdout, ("x"):rep(500000)))`;
  assert.equal(await outputOf(code, { flags: ["-m", "4000000"] }), "false\tnot enough memory\n500000\n");
});

Deno.test("redirection and capture work without FFI", () =>
  withTempDir(async (cwd) => {
    const code = `local io, cmd = require("ward.io"), require("ward.process").cmd
      io.redirect({ stdin = { data = "1\\n2\\n" }, stdout = "out" }, function() print(io.read_line()) cmd("cat"):run() print(3) end)
      io.write_stdout(io.capture(io.redirect, { stdin = "out" }, function() print(0) cmd("cat"):run() print(4) end))
      io.redirect({ stdin = "out" }, function() io.write_stdout(io.read_all()) end)`;
    assert.equal(
      await outputOf(code, { cwd, command: WARD_WITHOUT_FFI, env: { TMPDIR: cwd } }),
      "0\n1\n2\n3\n4\n1\n2\n3\n",
    );
    assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), ["out"]);
  }));
