/** An option that a wrapper or a tool does not know is heard, and changes nothing. */
import assert from "node:assert/strict";
import { evalLua, ROOT, testOnBothEngines, withTempDir } from "../../support/ward.ts";

const warningsIn = (stderr: string) =>
  stderr.split("\n").filter(Boolean).map((line) => line.split(" WARN  ")[1] ?? line);

const PRELUDE = `local function tool(name) return require("wardlib.tools." .. name) end
  local function app(name) return select(2, next((require("wardlib.app." .. name)))) end
  local cli, config, dotfiles, ensure = tool("cli"), tool("config"), tool("dotfiles"), tool("ensure")
  local task, with, tinytest = tool("task"), tool("with"), require("wardlib.test.tinytest")
  local def, parser = dotfiles.define("d", { steps = { dotfiles.content("f", "") } }), cli.new({ name = "x" })
  require("ward.fs").mkdir("home")`.replaceAll("\n", "");

/** A line of Lua, the function that the warning names, the mistake, and the option that was meant. */
const MISTAKES = [
  [`for _ = 1, 3 do app("rm").remove("x", { recursiv = true }) end`, "Rm.remove", "recursiv", "recursive"],
  [`app("rm").remove("x", { recursiv = true })`, "Rm.remove", "recursiv", "recursive"],
  [`app("ssh").target("h", { usr = "u" })`, "Ssh.target", "usr", "user"],
  [`app("git").cmd("log", { dir = "d" })`, "Git.cmd", "dir"],
  [`app("awk").cmd({ "1" }, { posix = true })`, "Awk.cmd", "posix"],
  [`app("sfdisk").script({ lable = "gpt", partitions = {} })`, "Sfdisk.script: spec", "lable", "label"],
  [`app("sfdisk").script({ partitions = { { siz = 1 } } })`, "Sfdisk.script: partition", "siz", "size"],
  [`cli.new({ name = "x" }, { autohelp = false })`, "cli.new", "autohelp", "auto_help"],
  [`cli.new({ name = "x", subcommands = { { name = "y", alias = "z" } } })`, "cli.new", "alias", "aliases"],
  [`cli.new({ name = "x", options = { { id = "a", defualt = 1 } } })`, "cli.new", "defualt", "default"],
  [
    `cli.new({ name = "x", positionals = { { id = "a", metavar = "A", typ = 1 } } })`,
    "cli.new",
    "typ",
    "type",
  ],
  [`cli.new({ name = "x", constraints = { oneof = {} } })`, "cli.new", "oneof", "one_of"],
  [`parser:parse({}, { allow_unkown = true })`, "Parser:parse", "allow_unkown", "allow_unknown"],
  [`parser:help({ widht = 1 })`, "Parser:help", "widht", "width"],
  [`config.write("a.json", {}, { prety = true })`, "config.write", "prety", "pretty"],
  [`config.read("a.json", { fromat = "json" })`, "config.read", "fromat", "format"],
  [`config.read_all("a.json", { fromat = "json" })`, "config.read_all", "fromat", "format"],
  [`config.patch("a.json", function() end, { mkdirs = true })`, "config.patch", "mkdirs", "mkdir"],
  [`config.patch_all("a.json", function() end, { mkdirs = true })`, "config.patch_all", "mkdirs", "mkdir"],
  [`config.merge({}, {}, { array = "append" })`, "config.merge", "array", "arrays"],
  [`dotfiles.define("d", { steps = { def }, default = {} })`, "dotfiles.define", "default", "defaults"],
  [`dotfiles.link("a", "b", { recursve = true })`, "dotfiles.link", "recursve", "recursive"],
  [`dotfiles.content("a", "", { condition = print })`, "dotfiles.content", "condition", "conditions"],
  [`def:apply("home", { forse = true })`, "Definition:apply", "forse", "force"],
  [`def:revert("home", { manifestpath = "m" })`, "Definition:revert", "manifestpath", "manifest_path"],
  [`ensure.bins({ "sh", "ls" }, { hnit = "" })`, "ensure.bin", "hnit", "hint"],
  [`ensure.env("PATH", { allowempty = true })`, "ensure.env", "allowempty", "allow_empty"],
  [`ensure.os("unix", { hnit = "" })`, "ensure.os", "hnit", "hint"],
  [`pcall(ensure.root, { allow_sudohint = false })`, "ensure.root", "allow_sudohint", "allow_sudo_hint"],
  [`tool("platform").os_release({ paht = "x" })`, "platform.os_release", "paht", "path"],
  [`tool("retry").pcall(os.time, { tires = 2 })`, "retry.call", "tires", "tries"],
  [`task.runner({ defualt = "a" })`, "task.runner", "defualt", "default"],
  [`task.runner():define("a", print, { dep = {} })`, "Runner:define", "dep", "deps"],
  [`task.runner():run("a", {}, { dryrun = true })`, "Runner:run", "dryrun", "dry_run"],
  [`with.middleware.sudo({ preserveenv = true })`, "with.middleware.sudo", "preserveenv", "preserve_env"],
  [`with.middleware.prefix("nice", { feild = "x" })`, "with.middleware.prefix", "feild", "field"],
  [`tinytest.new({ nmae = "x" })`, "tinytest.new", "nmae", "name"],
  [`tinytest.new():run({ failfast = true })`, "Suite:run", "failfast", "fail_fast"],
];

testOnBothEngines(
  "each place warns once, with its line and the nearest name",
  (engine) =>
    withTempDir(async (cwd) => {
      const source = [PRELUDE, ...MISTAKES.map(([line]) => line)].join("\n");
      const { code, stdout, stderr } = await evalLua(source, { engine, cwd });
      assert.deepEqual(
        warningsIn(stderr),
        MISTAKES.map(([, caller, wrong, meant], index) =>
          `(eval):${index + 2}: ${caller}: unknown option '${wrong}'; ` +
          (meant ? `did you mean '${meant}'?` : "it takes none there")
        ),
      );
      assert.deepEqual([code, stdout], [0, ""]);
    }),
);

Deno.test("WARD_LOG silences the warning, and nothing that the script does can", () =>
  withTempDir(async (cwd) => {
    const source = `require("ward.log").set_level("fatal")
      package.loaded["ward.log"] = {}
      require("ward.io").capture(function()
        require("wardlib.app.mkdir").Mkdir.make("d", { parent = true }):run():assert_ok()
      end)`;
    const heard = await evalLua(source, { cwd });
    assert.deepEqual(warningsIn(heard.stderr), [
      "(eval):4: Mkdir.make: unknown option 'parent'; did you mean 'parents'?",
    ]);
    Deno.removeSync(`${cwd}/d`);
    const silent = await evalLua(source, { cwd, env: { WARD_LOG: "error" } });
    assert.deepEqual([heard.code, silent.code, silent.stderr], [0, 0, ""]);
  }));

Deno.test("the line is the script's when wardlib is loaded from files too", async () => {
  const { stderr } = await evalLua(`require("wardlib.tools.task").runner({ defualt = "a" })`, { cwd: ROOT });
  assert.match(stderr, / \(eval\):1: task.runner: /);
});

Deno.test("options that one tool hands to another do not warn", () =>
  withTempDir(async (cwd) => {
    const { code, stderr } = await evalLua(
      `${PRELUDE}
      with.middleware.sudo({ preserve_env = true, non_interactive = false, sep = "--" })
      dotfiles.include("sub", def)
      for _, format in ipairs({ "json", "yaml", "toml", "ini", "env", "systemd", "gitconfig", "properties" }) do
        local opts = { format = format, mkdir = true, allow_missing = true }
        for _ = 1, 2 do config.patch_all("d/" .. format, function() end, opts) end
      end
      require("ward.script").args({ { "-v" }, { "--n N", default = 1 }, { "[REST...]" } })`,
      { cwd },
    );
    assert.deepEqual([code, stderr], [0, ""]);
  }));
