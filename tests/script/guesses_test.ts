/** What someone who knows bash would type must work, or say what does. */
import assert from "node:assert/strict";
import { type Engine, testOnBothEngines } from "../support/ward.ts";
import { runScript } from "./support.ts";

/** A line of a script, and part of the warning that it must give, if any. */
type Row = [code: string, warning?: string];

async function assertWarnings(rows: Row[], engine: Engine) {
  const { code, stderr } = await runScript(["", ...rows.map(([line]) => line)].join("\n"), [], { engine });
  assert.equal(code, 0, stderr);
  rows.forEach(([line, warning], index) => {
    const given = stderr.split("\n").filter((text) => text.includes(`job.lua:${index + 2}: `));
    assert.deepEqual(
      given.map((text) => text.includes(warning!)),
      warning ? [true] : [],
      `${line}\n${stderr}`,
    );
  });
}

testOnBothEngines("a path that only a shell would expand gives a warning", (engine) =>
  assertWarnings([
    ['sh.write("logs/a", "", { parents = true })'],
    ['assert(not sh.remove("logs/*") and sh.exists("logs/a"))', "use sh.glob"],
    ['sh.is_file("logs/{a,b}")', "use sh.glob"],
    ['sh.exists("~/.profile")', "use sh.home"],
    ['sh.glob("~/*")', "use sh.home"],
    ['pcall(sh.cd, "~")', "use sh.home"],
    ['pcall(sh.copy, "*.js", "logs/")', "use sh.glob"],
    ['sh.mkdir("$OUT/bin")', "use sh.env"],
    ['sh.write("$OUT/a*", "") sh.exists("$OUT/b") sh.remove("$OUT/a*") sh.remove("a~")'],
    ['sh.glob("*", { cwd = "none" })', "glob skips none"],
    ['sh.symlink("~/vimrc", "rc")', "use sh.home"],
    ['sh.symlink("job.lua", "logs/job")', "starts at the link's directory"],
    ['sh.symlink("../job.lua", "logs/job") sh.symlink("later", "logs/next") sh.symlink("a", "logs/b")'],
  ], engine));

testOnBothEngines(
  "a regular expression for a pattern, or seconds for milliseconds, gives a warning",
  (engine) =>
    assertWarnings([
      ['sh.remove_lines("f", "my-app")', "write %-"],
      ['sh.ensure_line("f", "--port=2", { replace = "^--port=" })', "write %-"],
      [String.raw`sh.remove_lines("f", [[port=\d+]])`, "a backslash does not"],
      ['sh.remove_lines("f", "^my%-app [a-z]-%d-=.-;") sh.remove_lines("f", "^- item")'],
      ["sh.retry(os.time, { delay = 2 })", 'write "2s" or "2ms"'],
      ['sh.retry(os.time, { delay = 500 }) sh.retry(os.time, { delay = 0, max_delay = "2s" })'],
    ], engine),
);

testOnBothEngines("a name from the shell says what to write instead", async (engine) => {
  const guesses = {
    "sh.cp": "use sh.copy",
    "sh.exit": "use os.exit",
    "sh.basename": 'use require("ward.fs").basename',
    'sh.run("pushd", "dir")': "use sh.cd",
    'sh.run("CC=gcc", "make")': "the method env",
    'sh.run("~/bin/tool")': "use sh.home",
    'sh.run("make", { cwd = "src" })': "settings are methods",
    'sh.cmd("make"):env({ CC = "gcc" })': "use envs",
  };
  const code = Object.keys(guesses).map((it) => `print(select(2, pcall(function() return ${it} end)))`);
  const lines = (await runScript(code.join("\n"), [], { engine })).stdout.split("\n");
  Object.values(guesses).forEach((advice, i) => assert.ok(lines[i].includes(advice), lines[i]));
});

testOnBothEngines("a command that is made and dropped gives a warning", (engine) =>
  assertWarnings([
    ['sh.shell("make all")', "add :run()"],
    ['if sh.dir then sh.cmd("make"):cwd("src") end', "add :run()"],
    ['sh.cmd("true")'],
    ["  :quiet():run()"],
    ['local spare = sh.cmd("git")'],
    ["local steps = {"],
    ['  sh.cmd("make"), -- kept for later'],
    ["}"],
  ], engine));
