import assert from "node:assert/strict";
import { exists, runWard, withTempDir } from "../support/ward.ts";

const SHOW = `print(_VERSION, arg[0], table.concat(arg, "|"), select("#", ...))`;
const LUA54 = ["--engine", "lua54"];

Deno.test("-e runs its lines as one script, with options on either side and arguments after", async () => {
  const cases: [string[], RegExp][] = [
    [["-e", SHOW, "a.lua", "-x", "-e"], /\t\(eval\)\ta.lua\|-x\|-e\t3\n$/],
    [
      ["-e", "local a = 1 -- note", "-eb = 2", ...LUA54, "--expr", "print(a + b, _VERSION)"],
      /^3\tLua 5.4\n$/,
    ],
    [["run", ...LUA54, "-e", SHOW, "--", "-n", "-"], /^Lua 5.4\t\(eval\)\t-n\|-\t2\n$/],
    [["-e", "print(io.read('a'))", "-"], /^input\n$/],
    [["eval", "-e", "print(1)", "-e", "print(2)"], /^2\n$/],
  ];
  for (const [args, shown] of cases) {
    const { code, stdout, stderr } = await runWard(args, { stdin: "input" });
    assert.deepEqual([code, stderr], [0, ""], args.join(" "));
    assert.match(stdout, shown);
  }
  const failed = await runWard(["-e", "x = 1", "-e", "error('boom')"]);
  assert.deepEqual([failed.code, failed.stderr.split("\n")[0]], [1, "ward: (eval):2: boom"]);
});

Deno.test("- runs stdin, and the script gets every option that is not Ward's", () =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/-`, "print('the file')");
    const cases: [string[], RegExp][] = [
      [["-"], /\t-\t\t0\n$/],
      [["-", ...LUA54, "-T9m", "--prefix=/opt", "-x"], /^Lua 5.4\t-\t--prefix=\/opt\|-x\t2\n$/],
      [["run", "-", "--", "-x"], /\t-\t-x\t1\n$/],
      [["-", "--help"], /\t-\t--help\t1\n$/],
      [["-", "-name", "a"], /\t-\t-name\|a\t2\n$/],
      [["--", "-"], /^the file\n$/],
    ];
    for (const [args, shown] of cases) {
      const { code, stdout, stderr } = await runWard(args, { cwd, stdin: `\uFEFF#!/bin/ward\r\n${SHOW}` });
      assert.deepEqual([code, stderr], [0, ""], args.join(" "));
      assert.match(stdout, shown);
    }
    assert.match((await runWard(["-"], { stdin: "\nerror('boom')" })).stderr, /^ward: stdin:2: boom\n/);
  }));

Deno.test("a dry run and the sandbox hold, before or after -e and -", () =>
  withTempDir(async (cwd) => {
    const code = `require("ward.script").write("made", "x")`;
    for (const [flag, status, said] of [["-n", 0, /made/], ["--sandbox", 1, /permission denied/]] as const) {
      for (const args of [[flag, "-e", code], ["-e", code, flag], [flag, "-"], ["-", flag]]) {
        const run = await runWard(args, { cwd, stdin: code });
        assert.deepEqual([run.code, exists(`${cwd}/made`)], [status, false], args.join(" "));
        assert.match(run.stdout + run.stderr, said);
      }
    }
  }));

Deno.test("the help and the completions know -e without a command", async () => {
  assert.match((await runWard(["--help"])).stdout, /ward \[OPTIONS\] -e LUA.*\n.*ward \[OPTIONS\] - \[ARGS/);
  const { stdout: script } = await runWard(["completions", "bash"]);
  const asking = `${script}\nCOMP_WORDS=(ward --ex) COMP_CWORD=1; _ward; echo "\${COMPREPLY[@]}"`;
  assert.equal((await runWard(["-c", asking], { command: ["bash"] })).stdout, "--expr\n");
});
