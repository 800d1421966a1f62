import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { ENGINES, evalLua, lacks, ROOT, Running, runWard, withTempDir } from "../support/ward.ts";
import { assertPrinted, assertSmokePasses, pack, succeed, withOnly, writeForeignProject } from "./support.ts";

const ignore = lacks("git", "bash");

Deno.test({ name: "the packed executable", ignore }, (t) =>
  withTempDir(async (top) => {
    const ward = await pack(`${top}/a folder's $name/ward`);
    const cache = { XDG_CACHE_HOME: `${top}/the cache's #1 100%` };
    const bare = { command: withOnly(cache, ward), cwd: top };
    Deno.mkdirSync(`${top}/bin`);
    Deno.symlinkSync(ward, `${top}/bin/ward`);

    await t.step("works with no Deno on PATH, in someone's project, and writes nothing there", async () => {
      const project = `${top}/project`;
      Deno.mkdirSync(project);
      writeForeignProject(project);
      await assertSmokePasses({
        command: withOnly({ ...cache, HOME: project, PATH: "/usr/bin:/bin" }, ward),
        cwd: project,
      });
      assert.equal([...Deno.readDirSync(project)].length, 5);
    });

    await t.step("runs scripts by either kind of #! line, through a symlink", async () => {
      for (const line of ["/usr/bin/env -S ward run", `${top}/bin/ward run`]) {
        Deno.writeTextFileSync(`${top}/script`, `#!${line}\nprint(table.concat(arg, "|"))`, { mode: 0o755 });
        const command = withOnly({ ...cache, PATH: `${top}/bin` }, `${top}/script`);
        assertPrinted(await runWard(["a b", "", "*", "--help"], { command }), "a b||*|--help\n");
      }
    });

    await t.step("runs the report example, directly and by its #! line", async () => {
      const example = `${ROOT}/docs/examples/repo_report.lua`;
      const env = { ...cache, PATH: `${top}/bin:/usr/bin:/bin` };
      const fromSource = await runWard([example, ROOT, `${top}/report.md`]);
      assert.match(fromSource.stdout, /^\d+ commits/m);
      for (const [program, ...args] of [[ward, "run", example], [example]]) {
        const command = withOnly(env, program);
        assertPrinted(await runWard([...args, ROOT, `${top}/report.md`], { command }), fromSource.stdout);
      }
    });

    await t.step("loads its libraries in a sandbox that may read nothing", async () => {
      const code = `local ward = require("ward")
        assert(not pcall(function() assert(ward.fs.read(${JSON.stringify(ward)})) end))
        print(("x"):gsub("x", function()
          return ward.template.minijinja.render("{{ a }}", ward.convert.yaml.decode("a: 7")) .. ward.crypto.sha256(""):sub(1, 4)
        end), type(require("wardlib.tools.retry")))`;
      for (const engine of ENGINES) {
        assertPrinted(
          await evalLua(code, { ...bare, flags: ["--sandbox", "--engine", engine] }),
          "7e3b0\ttable\n",
        );
      }
    });

    await t.step("reports a failure in embedded Lua as the source does, without compiling it", async () => {
      const code = `print(pcall(string.gsub, "x", "x", function() require("wardlib.tools.cli").new(1) end))
        print(pcall(require, "wardlib.tools.confg"))
        print(xpcall(require("wardlib.tools.config.documents").copy, debug.traceback, {}, true))`;
      for (const engine of ENGINES) {
        const { stdout } = await evalLua(code, { engine, cwd: top });
        assert.match(stdout, /documents\.lua:\d+: attempt to index a boolean value \(local 'copies'\)/);
        assertPrinted(await evalLua(code, { ...bare, flags: ["--engine", engine] }), stdout);
      }
      const spoiled = { XDG_CACHE_HOME: `${top}/spoiled` };
      const options = { command: withOnly(spoiled, ward), cwd: top };
      await evalLua("", options);
      const spoil =
        `sed -i 's/^return documents$/return (((((((((/' "$0"/ward/*/*/parts.bin && touch -t 200001010000 "$0"/ward/*/*/parts.bin`;
      await succeed(["sh", "-c", spoil, spoiled.XDG_CACHE_HOME]);
      const requiring = `print((pcall(require, "wardlib.tools.config")))`;
      assertPrinted(await evalLua(requiring, { ...options, flags: ["--engine", "lua54"] }), "false\n");
      assertPrinted(await evalLua(requiring, { ...options, flags: ["--engine", "fengari"] }), "true\n");
    });

    await t.step("has a warm-up script that runs to its end", async () => {
      const script = `${ROOT}/runtime/packaging/shipped/warm_up.lua`;
      for (const engine of ENGINES) {
        const { code, stderr } = await runWard(["run", "--engine", engine, script], bare);
        assert.equal(code, 0, stderr);
      }
    });

    const environments: Record<string, Record<string, string>> = {
      "an empty environment": {},
      "variables that a shell changes or drops": {
        PATH: "",
        PWD: "/elsewhere",
        OLDPWD: "/gone",
        SHLVL: "7",
        _: "x",
        IFS: ":",
        PS1: "% ",
        OPTIND: "3",
        "a.b-c": "100%; %p %n *\n\n",
        "BASH_FUNC_f%%": "() { :; }",
        "é": "",
      },
      "more exported shell functions than one variable could hold": Object.fromEntries(
        [...Array(70).fill(2000), 100_000].map((
          size,
          i,
        ) => [`BASH_FUNC_f${i}%%`, `() {  : ${"x".repeat(size)}\n}`]),
      ),
      "variables that Deno would obey": {
        HOME: `${top}/project`,
        DENO_DIR: "/proc/none",
        DENO_V8_FLAGS: "--no-such-flag",
        DENO_NO_UPDATE_CHECK: "",
        DENO_COVERAGE_DIR: `${top}/coverage`,
        DENO_CERT: "/none",
        NODE_OPTIONS: "--require /none 'a b' \"$(c)\"\n",
        NODE_CHANNEL_FD: "9",
        OTEL_DENO: "true",
        GLIBC_TUNABLES: "glibc.malloc.check=0:glibc.malloc.perturb=0",
        NPM_CONFIG_REGISTRY: "not a URL",
        NOTE: "DENO_UNSET=1 NODE_$(exit)",
      },
    };
    for (const [name, variables] of Object.entries(environments)) {
      await t.step(`passes on ${name} exactly`, async () => {
        const given = { ...cache, ...variables };
        const code = `local ward = require("ward")
          ward.process.cmd("/usr/bin/env", "-0"):run()
          for name, value in pairs(ward.env.list()) do ward.io.write_stdout(name .. "=" .. value .. "\\0") end`;
        const expected = Object.entries(given).flatMap((pair) => [pair.join("="), pair.join("=")]);
        // bash is /bin/sh on many systems.
        for (const shell of [[], ["/bin/bash", "--posix"]]) {
          const { stdout, stderr } = await evalLua(code, { command: withOnly(given, ...shell, ward) });
          assert.deepEqual({ seen: stdout.split("\0").slice(0, -1).sort(), stderr }, {
            seen: expected.sort(),
            stderr: "",
          });
        }
      });
    }

    await t.step(
      "leaves stdin, descriptors, the umask and an ignored SIGHUP alone, also on a first run",
      async () => {
        const report = "umask; cat; ls /proc/$$/fd; cat <&7; kill -HUP $$; echo alive";
        Deno.writeTextFileSync(`${top}/seven`, "seven\n");
        const under = (...command: string[]) =>
          runWard(command, {
            command: ["sh", "-c", 'umask 027; trap "" HUP; exec "$@" 7<seven', "-"],
            env: { XDG_CACHE_HOME: `${top}/first` },
            cwd: top,
            stdin: "input\n",
          });
        const { stdout } = await under("sh", "-c", report);
        assert.match(stdout, /^0027\ninput\n.*seven\nalive\n$/s);
        assertPrinted(
          await under(ward, "eval", "-e", `require("ward.process").cmd("sh", "-c", [[${report}]]):run()`),
          stdout,
        );
      },
    );

    await t.step("is the process that signals reach and whose status comes back", async () => {
      assert.equal((await evalLua(`require("ward.process").exit(42)`, bare)).code, 42);
      const code = `require("ward.lifecycle").on("USR1", function() print("usr1") end)
        print("ready") require("ward.time").sleep(60):wait()`;
      const running = new Running(["eval", "-e", code], bare);
      await running.sees("ready");
      running.child.kill("SIGUSR1");
      await running.sees("usr1");
      running.child.kill("SIGTERM");
      const { code: status, stderr } = await running.finish();
      assert.deepEqual({ status, stderr }, { status: 143, stderr: "" });
    });

    await t.step("keeps the compiled code of its warm-up run", async () => {
      const path = (await succeed(["find", cache.XDG_CACHE_HOME, "-name", "v8_code_cache_v2"])).trim();
      const database = new DatabaseSync(path, { readOnly: true });
      const row = database.prepare("SELECT length(data) AS size FROM codecache WHERE specifier = 'ward:core'")
        .get();
      database.close();
      const main = Deno.readTextFileSync(path.replace(/deno\/\w+$/, "main.js"));
      // Before it has run, the code is less than twice the size of its source.
      const ratio = Number(row!.size) / Number(/core:\[\d+,(\d+)\]/.exec(main)![1]);
      assert.ok(ratio > 2.5, `${ratio}`);
    });

    await t.step({
      name: "reads only the core and an engine to print a line, and four more parts to run a command",
      ignore: lacks("strace"),
      async fn() {
        const tracing = ["strace", "-o", `${top}/reads`, "-e", "trace=read", "env", "--default-signal"];
        const command = [...tracing, ...bare.command];
        const partsRead = () =>
          Deno.readTextFileSync(`${top}/reads`).match(/"\(function\(\$require/g)!.length;
        for (const engine of ENGINES) {
          assertPrinted(await evalLua("print(1)", { command, flags: ["--engine", engine] }), "1\n");
          assert.equal(partsRead(), 2);
        }
        assertPrinted(await evalLua(`require("ward.script").run("/bin/echo", 1)`, { command }), "1\n");
        assert.equal(partsRead(), 6);
      },
    });

    await t.step("outlives a script that removes the cache", async () => {
      const code = `assert(require("ward.process").cmd("/bin/rm", "-r", arg[1]):run().ok)
        print(require("ward.convert.yaml").decode("a: 1").a)`;
      assertPrinted(await runWard(["eval", "-e", code, cache.XDG_CACHE_HOME], bare), "1\n");
    });
  }));

Deno.test("compile embeds the whole program, and turns the code cache off", () =>
  withTempDir(async (directory) => {
    // Deno stands in for the base that `deno compile` would download, so the result cannot be run.
    await succeed([Deno.execPath(), "task", "compile", "--target", Deno.build.target, `${directory}/ward`], {
      cwd: ROOT,
      env: { DENORT_BIN: Deno.execPath() },
    });
    for (const text of ["core#0", "tools/dotfiles.lua", "Lua 5.4", "Apache License"]) {
      const count = (path: string) =>
        succeed(["sh", "-c", 'grep -acF "$0" "$1"; :', text, path]).then(Number);
      assert.ok(await count(`${directory}/ward`) > await count(Deno.execPath()), text);
    }
    // Where the cache is on, the executable's settings have a number here.
    const setting = await succeed(["grep", "-ao", '"code_cache_key":[a-z0-9]*', `${directory}/ward`]);
    assert.equal(setting, '"code_cache_key":null\n');
  }));
