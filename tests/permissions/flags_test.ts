import assert from "node:assert/strict";
import { evalLua, exists, ROOT, runWard, testOnBothEngines, WARD } from "../support/ward.ts";
import { confined, inScene, PRELUDE, underDeno } from "./support.ts";

/** Deno finds its cache through HOME. */
function denoDirectory(): string {
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync();
  return JSON.parse(new TextDecoder().decode(stdout)).denoDir;
}

Deno.test("lists are split at commas, flags repeat, ~ is the home directory, and a denial wins", () =>
  inScene(async (cwd) => {
    await confined(
      "--allow-read=in/cell,~/in-too --allow-read=out/file.lua --allow-write --deny-write --allow-env=A --allow-env",
      `fs.read("in/cell/file.lua") fs.read("in-too/file.lua") fs.read("out/file.lua") env.get("HOME")
       refused("--allow-read", fs.read, "out/dir/kept")
       refused("--allow-read", fs.list, "in")
       refused("--allow-write", fs.touch, "in/new")
       refused("--allow-run", output, "true")`,
      { cwd, env: { HOME: cwd, DENO_DIR: denoDirectory() } },
    );
  }));

Deno.test("a bad list is refused before anything runs", async () => {
  const complaints = {
    "--allow-read=": "--allow-read: '' has an empty entry",
    "--allow-run=git,": "--allow-run: 'git,' has an empty entry",
    "--allow-net=https://127.0.0.1/": "is not a HOST",
    "--deny-read=/etc": "takes no value",
  };
  for (const [flag, complaint] of Object.entries(complaints)) {
    const { code, stdout, stderr } = await evalLua("print(1)", { flags: [flag] });
    assert.deepEqual([code, stdout, stderr.split("\n").length], [1, "", 2]);
    assert.ok(stderr.includes(complaint), stderr);
  }
});

Deno.test("flags work in a #! line, where the script is read but cannot read itself", () =>
  inScene(async (cwd) => {
    const code = `${PRELUDE} refused("--allow-read", fs.read, arg[0]) print(dofile("in/cell/file.lua"), ...)`;
    const script = `#!/usr/bin/env -S ${WARD.join(" ")} run --allow-read=in\n${code}\n--${
      "x".repeat(200_000)
    }`;
    Deno.writeTextFileSync(`${cwd}/script`, script, { mode: 0o755 });
    const run = await runWard(["--allow-read"], { command: [`${cwd}/script`], cwd });
    assert.deepEqual([run.stdout, run.stderr], ["inside\t--allow-read\n", ""]);
  }));

Deno.test("Ward's own variables work, and the script sees only those granted", async () => {
  const env = { WARD_ENGINE: "lua54", WARD_LOG: "error", LUA_PATH: "/lib/?.lua", A: "1", AB_C: "2", B: "3" };
  const code = `
    ward.log.info("hidden")
    for _, name in ipairs({ "WARD_ENGINE", "WARD_LOG", "LUA_PATH", "NODE_OPTIONS", "B" }) do
      refused("--allow-env", env.get, name)
    end
    env.set("OWN", "4")
    local names = ward.helpers.table.keys(env.list())
    table.sort(names)
    print(_VERSION, package.path:match("/lib/%?"), table.concat(names, " "))`;
  assert.equal(
    await confined("--allow-env=A,AB_*,UNSET -T 1m", code, { env }),
    "Lua 5.4\t/lib/?\tA AB_C OWN\n",
  );
  assert.equal(await confined("--sandbox", code, { env }), "Lua 5.4\t/lib/?\tOWN\n");
});

Deno.test("no exported variable widens a running sandbox", () =>
  inScene(async (cwd) => {
    await confined(
      "--allow-env --allow-run=cat --allow-net=127.0.0.1:1 --allow-write=in",
      `refused("--allow-run", env.export, "LD_PRELOAD", "in/x.so")
       refused("--allow-net", env.export, "https_proxy", "http://127.0.0.1:2")
       refused("--allow-write", env.export, "SSLKEYLOGFILE", "out/keys")
       refused("--allow-write", env.export, "DENO_DIR", "out")`,
      { cwd },
    );
  }));

for (const [where, source] of [["may", `,${ROOT}`], ["may not", ""]]) {
  Deno.test(`Ward's flags narrow Deno's and never widen them, where it ${where} start a thread`, () =>
    inScene(async (cwd) => {
      const command = underDeno(`--allow-read=in${source} --allow-write=in --allow-env=A,B`);
      await confined(
        "--allow-read=. --allow-write=in/sub,out --allow-env=A,C --allow-run --allow-sys",
        `fs.read("in/cell/file.lua") must(fs.write("in/sub/new", "")) env.get("A")
         refused("--allow-read", fs.read, "out/file.lua")
         refused("--allow-read", fs.read, "in/to_out/file.lua")
         refused("--allow-write", fs.write, "out/new", "")
         refused("--allow-write", fs.write, "in/new", "")
         refused("--allow-write", fs.symlink, "new", "in/sub/link")
         refused("--allow-env", env.get, "B")
         refused("--allow-env", env.get, "C")
         refused("--allow-run", output, "true")
         refused("--allow-sys", env.hostname)`,
        { cwd, command },
      );
      assert.ok(!exists(`${cwd}/out/new`));
    }));
}

testOnBothEngines("Lua cannot reach JavaScript", async (engine) => {
  await confined(
    "--sandbox",
    `for _, name in ipairs({ "js", "fengari", "fengari-interop" }) do
       assert(_G[name] == nil and not pcall(require, name), name)
     end
     assert(not package.loadlib("x.js", "*") and package.cpath == "" and package.jspath == nil)
     local _, binary = pcall(string.dump, load("return 1"))
     assert(not load(binary) and not load("\\27Lua", "binary", "b"))`,
    { engine },
  );
});
