import assert from "node:assert/strict";
import { KEYS, Terminal } from "../support/terminal.ts";
import { evalLua, outputOf, Running, testOnBothEngines, WARD, withTempDir } from "../support/ward.ts";

const PRELUDE = `local sh = require("ward.script") sh.defer(function() print("callback") end);`;

testOnBothEngines("exec keeps the pid, after the callbacks, also in a sandbox", async (engine) => {
  for (const flags of [[], ["--allow-run=sh"]]) {
    const script = "echo $$ $A $PWD $(cat) $(yes | head -n 1); exit 7";
    const code = `${PRELUDE} sh.shell("${script}"):env("A", 1):cwd("/"):stdin("fed"):exec() print("went on")`;
    const ward = new Running(["eval", ...flags, "-e", code], { engine });
    const stdout = `callback\n${ward.child.pid} 1 / fed y\n`;
    assert.deepEqual(await ward.finish(), { code: 7, signal: null, stdout, stderr: "" });
  }
});

Deno.test("exec keeps the task's redirections and hidden variables, and passes on no other descriptor", () =>
  withTempDir(async (cwd) => {
    const script = "echo ${HOME-unset}; ls -l /proc/$$/fd | grep -c /out$";
    const code = `${PRELUDE} require("ward.env").unset("HOME")
      require("ward.io").redirect({ stdout = "out" }, function() sh.shell("${script}"):exec() end)`;
    assert.equal(await outputOf(code, { cwd }), "callback\n");
    assert.equal(Deno.readTextFileSync(`${cwd}/out`), "unset\n1\n");
  }));

Deno.test("exec raises at once for a program that is not granted, missing or not executable", async () => {
  const attempt = (program: string) => `print(select(2, pcall(function() sh.cmd("${program}"):exec() end)));`;
  const confined = await outputOf(
    `${PRELUDE} ${attempt("id")} ${attempt("/usr/bin/id")} sh.need("echo") print(pcall(sh.need, "id"))`,
    { flags: ["--allow-run=echo"] },
  );
  assert.match(confined, /^(.*permission denied.*--allow-run\n){2}false.*permission denied.*\ncallback\n$/);
  assert.match(
    await outputOf(PRELUDE + ["no-such-tool", "/", "/etc/passwd"].map(attempt).join(" ")),
    /no such program in PATH\n.*not a file\n.*not executable\ncallback\n$/,
  );
});

Deno.test("where Ward must stay, exec runs the program and exits with its status", async () => {
  const code = `${PRELUDE} sh.shell("echo ran; exit 7"):exec()`;
  const command = WARD.flatMap((word) =>
    word === "-A" ? ["--allow-run", "--allow-read", "--allow-env"] : word
  );
  assert.deepEqual(await evalLua(code, { command }), {
    code: 7,
    signal: null,
    stdout: "callback\nran\n",
    stderr: "",
  });
  assert.equal((await evalLua(`${PRELUDE} sh.cmd("sleep", 600):timeout(0.05):exec()`)).code, 124);

  const tidy = "trap 'echo tidied; exit' TERM; echo ready; sleep 600 & wait";
  const ward = new Running(["eval", "-e", `${PRELUDE} sh.shell("${tidy}"):timeout(600):exec()`]);
  await ward.sees("ready");
  ward.child.kill("SIGTERM");
  const { code: status, stdout } = await ward.finish();
  assert.deepEqual([status, stdout], [143, "callback\nready\ntidied\n"]);
});

Deno.test("a failed clean-up keeps exec from happening", async () => {
  const { code, stdout } = await evalLua(`${PRELUDE} sh.defer(error) sh.cmd("echo", "ran"):exec()`);
  assert.deepEqual([code, stdout], [1, "callback\n"]);
});

const STARTS = {
  run: "command:run()",
  spawn: "command:spawn({ stdout = false }):wait()",
  "a gsub callback": `string.gsub("x", ".", function() command:run() end)`,
};
for (const [place, start] of Object.entries(STARTS)) {
  Deno.test(`an interactive child in ${place} has Ctrl-C, and ends the run only by dying of it`, async () => {
    const terminal = new Terminal([
      "eval",
      "-e",
      `${PRELUDE} local command = sh.shell("trap 'exit 0' INT QUIT; echo ready; read line"):interactive()
       ${start} ${start}
       command = sh.shell("echo mortal; exec sleep 600"):interactive() ${start} print("went on")`,
    ]);
    for (const [text, key] of [["ready", KEYS.ctrlC], ["ready", "\x1c"], ["mortal", KEYS.ctrlC]]) {
      await terminal.sees(text);
      terminal.send(key);
    }
    const { code, output } = await terminal.finish();
    assert.deepEqual([code, output.replace(/\^.|\r/g, "")], [130, "ready\nready\nmortal\ncallback\n"]);
  });
}

Deno.test("after an interactive child, Ctrl-C is Ward's again", async () => {
  const ward = new Running([
    "eval",
    "-e",
    `${PRELUDE} sh.run(sh.cmd("true"):interactive()) print("ready") sh.sleep(600)`,
  ]);
  await ward.sees("ready");
  ward.child.kill("SIGINT");
  assert.equal((await ward.finish()).code, 130);
});
