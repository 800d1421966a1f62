/** What requiring ward.script does, and the script's own place, words and end. */
import assert from "node:assert/strict";
import { outputOf, runWard, testOnBothEngines, withTempDir } from "../support/ward.ts";
import { HEAD, lay, runScript } from "./support.ts";

testOnBothEngines(
  "a global that was never set raises only in the files that require the module",
  (engine) =>
    withTempDir(async (cwd) => {
      lay(cwd, {
        "lenient.lua": `return function() return jit, unpack end`,
        "strict.lua": `${HEAD} return function() return nothing end`,
        "job.lua": `setmetatable(_G, { __index = { inherited = 1 } }) ${HEAD}
        content, absent = "x", nil
        print(content, absent, inherited, rawget(_G, "jit"), require("lenient")())
        print(pcall(require("strict")))
        print(contnet)`,
      });
      const { code, stdout, stderr } = await runWard(["job.lua"], { cwd, engine });
      assert.equal(
        stdout,
        `x\tnil\t1\tnil\tnil\tnil\nfalse\t${cwd}/strict.lua:1: the variable 'nothing' was never set\n`,
      );
      assert.equal(code, 1);
      assert.match(
        stderr,
        /^ward: job.lua:5: the variable 'contnet' was never set; did you mean 'content'\?/,
      );
    }),
);

Deno.test("requiring all of ward changes nothing", async () => {
  const code =
    `local path = package.path; require("ward"); print(unset, getmetatable(_G), path == package.path)`;
  assert.equal(await outputOf(code), "nil\tnil\ttrue\n");
});

testOnBothEngines(
  "require looks beside the script's real file, and last of all without the module",
  (engine) =>
    withTempDir(async (root) => {
      const probe = `for _, name in ipairs({ "both", "beside", "here" }) do
      local ok, where = pcall(require, name); print(ok and where) end`;
      lay(root, {
        "real/plain.lua": probe,
        "real/strict.lua": `${HEAD} ${probe} print(sh.dir)`,
        "real/both.lua": `return "beside"`,
        "real/beside/init.lua": `return "beside"`,
        "cwd/both.lua": `return "cwd"`,
        "cwd/here.lua": `return "cwd"`,
      });
      const cwd = `${root}/cwd`;
      for (const name of ["plain", "strict"]) Deno.symlinkSync(`../real/${name}.lua`, `${cwd}/${name}`);
      const found = async (args: string[], env = {}) =>
        (await runWard(args, { cwd, engine, env })).stdout.trim().split("\n");
      assert.deepEqual(await found(["./plain"]), ["cwd", "beside", "cwd"]);
      assert.deepEqual(await found(["./strict"]), ["beside", "beside", "false", `${root}/real`]);
      assert.deepEqual(await found(["./strict"], { LUA_PATH: "./?.lua" }), [
        "beside",
        "beside",
        "cwd",
        `${root}/real`,
      ]);
      assert.deepEqual(await found(["eval", "-e", `${HEAD} ${probe} print(sh.dir)`]), [
        "cwd",
        "false",
        "cwd",
        cwd,
      ]);
    }),
);

Deno.test("no file stands in for what the module itself needs", () =>
  withTempDir(async (cwd) => {
    const planted = `error("planted")`;
    lay(cwd, { "wardlib/tools/cli.lua": planted, "wardlib/util/raise.lua": planted });
    assert.equal(await outputOf(`${HEAD} print(sh.args({ { "-v" } }).v)`, { cwd }), "false\n");
  }));

Deno.test("argv keeps every -- that follows another word", async () => {
  const shown = async (...words: string[]) =>
    (await runScript(`print(table.concat(sh.argv, " "), table.concat(arg, " "))`, words)).stdout;
  assert.equal(await shown("a", "--", "-b", "--"), "a -- -b --\ta -b --\n");
  assert.equal(await shown("--", "a", "--"), "a --\ta --\n");
});

testOnBothEngines("env, home and die", async (engine) => {
  const code =
    `print(sh.env("SET"), sh.env("EMPTY", "d"), sh.env("UNSET", 8), sh.env("UNSET", false), sh.home)
    print(select(2, pcall(sh.env, "EMPTY"))) print(select(2, pcall(sh.env, "UNSET")))
    require("ward.lifecycle").on_shutdown(function() print("tidied") end)
    sh.die("commit first", tonumber(arg[1]))`;
  const env = { SET: "s", EMPTY: "" };
  assert.deepEqual(await runScript(code, [], { engine, env }), {
    code: 1,
    signal: null,
    stdout: `s\td\t8\tfalse\t${Deno.env.get("HOME")}\njob.lua:2: script.env: the variable EMPTY is empty\n` +
      "job.lua:2: script.env: the variable UNSET is not set\ntidied\n",
    stderr: "job.lua: commit first\n",
  });
  assert.equal((await runScript(code, ["7"], { engine, env })).code, 7);
});

const DEPLOY = `local opt = sh.args({ "Deploys a service.",
    { "-v, --verbose" }, { "--color", default = true }, { "--pre-stop CMD" }, { "-n N", "How many", default = 2 },
    { "-f, --file FILE...", default = { "app.yaml" } }, { "--stage NAME", choices = { "test", "live" } },
    { "SERVICE" }, { "[PORT]", default = 80 }, { "[REST...]" } })
  print(opt.verbose, opt.color, opt.pre_stop, opt.n + 1, table.concat(opt.file, ","), opt.stage)
  print(opt.service, opt.port + 1, table.concat(opt.rest, ","))
  print(select(2, pcall(function() return opt.verbos end)))`;

testOnBothEngines("args gives a value for each form", async (engine) => {
  const lacking = "job.lua:7: script.args: the spec has no 'verbos'; did you mean 'verbose'?\n";
  const shown = async (words: string) => (await runScript(DEPLOY, words.split(" "), { engine })).stdout;
  assert.equal(await shown("web"), `false\ttrue\tnil\t3\tapp.yaml\tnil\nweb\t81\t\n${lacking}`);
  assert.equal(
    await shown("web -vn5 --no-color --pre-stop=x -f a --file b --stage live 8 -- -r s"),
    `true\tfalse\tx\t6\ta,b\tlive\nweb\t9\t-r,s\n${lacking}`,
  );
});

Deno.test("args exits with 0 after --help, and with 2 after a mistake", async () => {
  const help = await runScript(DEPLOY, ["--help"]);
  assert.deepEqual([help.code, help.stderr], [0, ""]);
  assert.match(help.stdout, /Deploys a service\..*-n N +How many/s);
  const mistakes = {
    "--verbos": "unknown option: --verbos (did you mean --verbose?)",
    "-v": "missing required positional: SERVICE",
    "web -n x": "invalid value for option -n: expected a number",
    "web --stage prod": "invalid value for option --stage: expected one of: test, live",
  };
  for (const [words, message] of Object.entries(mistakes)) {
    const { code, stdout, stderr } = await runScript(DEPLOY, words.split(" "));
    assert.deepEqual([code, stdout, stderr.split("\n")[0]], [2, "", `job.lua: ${message}`]);
  }
});

testOnBothEngines("a mistake in the spec raises at the script's line", async (engine) => {
  const specs = {
    '{ "-v", "--verbose" }': "entry 2 must be a table",
    '{ { "--n N", defualt = 1 } }': "unknown option 'defualt' in \"--n N\"; did you mean 'default'?",
    '{ { "-verbose" } }': '"-verbose" is not a form',
    '{ { "-v", default = 1 } }': 'the default of "-v" must be a boolean',
    '{ { "--name X" }, { "NAME" } }': "two entries have the key 'name'",
    '{ { "FILES..." }, { "TO" } }': '"TO" cannot come after FILES',
    '{ name = "x" }': "unknown option 'name'",
  };
  const code = Object.keys(specs).map((spec) => `print(select(2, pcall(sh.args, ${spec})))`).join("\n");
  const lines = (await runScript(code, [], { engine })).stdout.split("\n");
  Object.values(specs).forEach((start, i) => {
    assert.ok(lines[i].startsWith(`job.lua:${i + 1}: script.args: ${start}`), lines[i]);
  });
});

Deno.test("without HOME, home comes from the account database", async () => {
  const passwd = new Deno.Command("getent", { args: ["passwd", String(Deno.uid())] }).outputSync().stdout;
  const home = new TextDecoder().decode(passwd).split(":")[5];
  for (const flags of [[], ["--allow-sys"], ["--dry-run"]]) {
    const { stdout } = await runWard(["eval", ...flags, "-e", `${HEAD} print(sh.home)`], {
      env: { HOME: "" },
    });
    assert.equal(stdout, `${home}\n`, `${flags}`);
  }
});
