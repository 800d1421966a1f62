import assert from "node:assert/strict";
import { Terminal } from "../support/terminal.ts";
import { exists, lacks, runWard, withTempDir } from "../support/ward.ts";

Deno.test("check reports every file's problems and runs nothing", () =>
  withTempDir(async (cwd) => {
    const files = {
      "good.lua": `#!/usr/bin/env ward\nlocal n <const> = require("ward.fs").write("ran", "")
        -- require("ward.comment")
        local s = [=[ require "ward.text" ]=] .. "require('ward.text')", require("ward." .. n), t.require("ward.x")
        require("mine"); require("wardlib.own"); require "wardlib.app.git"`,
      "broken.lua": "\ufeff\r\nlocal = 1",
      "typos.lua": `\r\nrequire "ward.proces"\r\nrequire('wrad.fs')\nrequire[[wardlib.zzz]]`,
      "wardlib/own.lua": "",
    };
    Deno.mkdirSync(`${cwd}/wardlib`);
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${cwd}/${name}`, text);
    assert.deepEqual(await runWard(["check", "good.lua"], { cwd }), {
      code: 0,
      signal: null,
      stdout: "",
      stderr: "",
    });
    assert.equal(exists(`${cwd}/ran`), false);
    assert.match(
      (await runWard(["check", "--engine=fengari", "good.lua"], { cwd })).stderr,
      /^good.lua:2:.*lua54/,
    );
    const { code, stderr } = await runWard(["check", "broken.lua", "absent.lua", "typos.lua"], { cwd });
    assert.deepEqual([code, ...stderr.trimEnd().split("\n")], [
      1,
      "broken.lua:2: <name> expected near '='",
      "absent.lua: No such file or directory (os error 2)",
      "typos.lua:2: unknown built-in module 'ward.proces'; did you mean 'ward.process'?",
      "typos.lua:3: unknown built-in module 'wrad.fs'; did you mean 'ward.fs'?",
      "typos.lua:4: unknown built-in module 'wardlib.zzz'",
    ]);
  }));

Deno.test("ward test fails on a failure, on no tests, and when a test stops the run", () =>
  withTempDir(async (cwd) => {
    const statusWith = async (body: string, ...args: string[]) => {
      const suite =
        `local t = require("wardlib.test.tinytest").new() t:test("case", function() ${body} end) return t`;
      Deno.writeTextFileSync(`${cwd}/a.test.lua`, suite);
      return (await runWard(["test", ...args], { cwd })).code;
    };
    assert.equal((await runWard(["test"], { cwd })).code, 1);
    assert.equal(await statusWith("t:eq(1, 1)"), 0);
    assert.equal(await statusWith("t:eq(1, 2)", "."), 1);
    assert.equal(await statusWith("t:eq(1, 2)", "--list"), 0);
    assert.equal(await statusWith(`require("ward.lifecycle").request(0) while true do end`), 1);
  }));

const SHELLS = {
  bash: { command: ["bash", "--norc"], load: "source script" },
  zsh: { command: ["zsh", "-f"], load: "autoload -U compinit; compinit -uD; source ./script" },
  fish: { command: ["fish", "--no-config"], load: "source script" },
};

for (const [shell, { command, load }] of Object.entries(SHELLS)) {
  Deno.test(
    `${shell} completes commands, options, values and files`,
    { ignore: lacks(shell) },
    () =>
      withTempDir(async (cwd) => {
        Deno.writeTextFileSync(`${cwd}/script`, (await runWard(["completions", shell])).stdout);
        Deno.writeTextFileSync(`${cwd}/ward`, `#!/bin/sh\necho "got:$*:"`, { mode: 0o755 });
        Deno.writeTextFileSync(`${cwd}/deploy.lua`, "");
        const env = {
          HOME: cwd,
          XDG_CONFIG_HOME: cwd,
          XDG_DATA_HOME: cwd,
          PATH: `${cwd}:${Deno.env.get("PATH")}`,
        };
        const terminal = new Terminal([], { command, cwd, env, columns: 200 });
        terminal.send(`${load}; ward loaded\r`);
        await terminal.sees("got:loaded:");
        terminal.send("ward ru\t--eng\tfen\tdepl\t\r");
        await terminal.sees("got:run");
        await terminal.sees("deploy.lua:");
        terminal.send("exit\r");
        assert.match((await terminal.finish()).output, /got:run --engine[ =]fengari deploy.lua:/);
      }),
  );
}
