/** Commands, requests and clones in a dry run, and what stands behind its promise. */
import assert from "node:assert/strict";
import { HARMLESS_CALLS, isHarmless } from "../../runtime/dry_run/c_library.ts";
import { buildRepository, snapshot } from "../permissions/scene.ts";
import { lay } from "../script/support.ts";
import { KEYS, Terminal } from "../support/terminal.ts";
import { filesBelow, lacks, ROOT, testOnBothEngines, withTempDir } from "../support/ward.ts";
import { lines, PRELUDE, runDry } from "./support.ts";

testOnBothEngines(
  "a command for its effect is listed, and one that only looks is run",
  (engine) =>
    withTempDir(async (cwd) => {
      const { code, stdout, stderr } = await runDry(
        cwd,
        `print(sh.run("touch", "a b", "https://u:pw@h/").ok)
      print(sh.cmd("touch", "d"):disown().pid, (sh.cmd("touch", "p") | sh.cmd("cat"):read_only()):run().steps[2])
      sh.cmd("date"):stdout_file("out"):run() string.gsub("x", ".", function() sh.run("touch", "g") end)
      print((sh.cmd("ls"):read_only() | sh.cmd("cat"):read_only()):text())
      sh.cmd("touch", "e"):exec()`,
        { engine },
      );
      assert.deepEqual([code, stdout], [0, lines("true", "0\t0", "job.lua")], stderr);
      assert.equal(
        stderr,
        lines(
          "run    touch 'a b' https://***@h/ (job.lua:1)",
          "run    touch d (job.lua:2)",
          "run    touch p | cat (job.lua:2)",
          "run    date > out (job.lua:3)",
          "run    touch g (job.lua:3)",
          "run    touch e (job.lua:5)",
          "create out (the output of a skipped command)",
          "dry run: 1 created, 6 steps skipped",
        ),
      );
    }),
);

testOnBothEngines(
  "without a terminal, a need for an answer stops the run beyond any pcall",
  (engine) =>
    withTempDir(async (cwd) => {
      for (const call of [`sh.ok("touch", "x")`, `ward.io.capture(sh.run, "touch", "x")`]) {
        const { code, stdout, stderr } = await runDry(
          cwd,
          `sh.mkdir("d") sh.defer(print)
        pcall(function() ${call} end) print("went on")`,
          { engine },
        );
        assert.deepEqual([code, stdout], [3, ""]);
        assert.match(
          stderr,
          /^create d\/\ndry run: 1 created so far\nward: job.lua:2: the dry run stops here.*touch x.*\n.*:read_only\(\)/m,
        );
      }
    }),
);

Deno.test("a failure after a skipped command says that this may be why", () =>
  withTempDir(async (cwd) => {
    const [after, without] = [
      await runDry(cwd, `sh.run("touch", "x") sh.read("x")`),
      await runDry(cwd, `sh.read("x")`),
    ];
    assert.deepEqual([after.code, without.code], [1, 1]);
    assert.match(after.stderr, /No such file.*skipped 1 step before this, which may be why/s);
    assert.doesNotMatch(without.stderr, /may be why/);
  }));

Deno.test({
  name: "on a terminal the user says what to run, skip or stop at",
  ignore: lacks("git", "setsid"),
}, () =>
  withTempDir(async (cwd) => {
    const methods: string[] = [];
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ method }) => {
      methods.push(method);
      return new Response("body");
    });
    using _socket = Deno.listen({ transport: "unix", path: `${cwd}/socket` });
    buildRepository(`${cwd}/repository`);
    lay(cwd, {
      "job.lua": `${PRELUDE} local url, http = "http://u:pw@127.0.0.1:${server.addr.port}/", ward.net.http
      print("got", http.get(url).body, ward.net.fetch.url(url, { into = "file" }).ok and sh.read("file"))
      print("got", sh.text("echo", "real"), #sh.text("echo", "skipped"))
      local child = sh.cmd("cat"):spawn({ stdin = true })
      print("got", child:stdin():write("x"), child:stdout_lines():wait(), child:wait().ok)
      print("got", http.put(url).status, http.post(url).body, (ward.ipc.unix.connect("socket"):read()))
      print("got", ward.net.fetch.git("repository", { into = "clone" }).ok, sh.read("clone/init.lua"))
      sh.text("touch", "x")`,
    });
    const before = snapshot(cwd);
    const terminal = new Terminal(["-n", "job.lua"], { cwd, env: { NO_PROXY: "127.0.0.1", NO_COLOR: "" } });
    for (const answer of ["r", "what", "s", "skip", "s", "run", "s", "r", "q"]) {
      await terminal.sees("[q]uit? ");
      terminal.send(answer + KEYS.enter);
    }
    const { code, output } = await terminal.finish();
    assert.deepEqual(output.match(/(?<=got\t).*/g), [
      "body\tbody",
      "real\t0",
      "true\tnil\ttrue",
      "200\tbody\tnil",
      "true\treturn 'cloned'",
    ], output);
    assert.deepEqual([code, methods, snapshot(cwd)], [3, ["GET", "GET", "POST"], before]);
    assert.ok(output.includes("\x1b[32m+body\x1b[0m") && !output.includes(":pw@"), output);
    assert.match(output, /clone\/\.git\/.*\d+ entries/);
  }));

Deno.test("Deno and the guard refuse what a mistake in Ward would let through", () =>
  withTempDir(async (cwd) => {
    // An entry of our own, whose sandbox thread goes round the overlay and the modules before the script starts.
    lay(cwd, {
      "entry.ts": `import { start } from "${ROOT}/runtime/cli/start.ts";
      const write = Deno.writeTextFileSync;
      await start(import.meta.url);
      if (self.name === "sandbox") addEventListener("message", () => {
        try { write("escaped", ""); } catch (error) { console.log(error.name); }
        new Deno.Command("touch", { args: ["escaped"] }).outputSync();
      });`,
    });
    const command = [Deno.execPath(), "run", "-A", "--no-prompt", `--config=${ROOT}/deno.json`, "entry.ts"];
    const { code, stdout, stderr } = await runDry(cwd, `sh.sleep(60)`, { command });
    assert.deepEqual([code, stdout], [3, "NotCapable\n"], stderr);
    assert.match(stderr, /starting touch has no dry form/);
  }));

Deno.test("each function of the C library is known to be harmless, or to have no place in a dry run", () => {
  const declared = filesBelow("runtime").filter((path) => path.endsWith(".ts")).flatMap((path) =>
    [
      ...Deno.readTextFileSync(`${ROOT}/${path}`).matchAll(
        /\b(\w+): \{\s*(?:name: "\w+",\s*)?parameters: \[/g,
      ),
    ].map(([, name]) => name)
  );
  const changing = /^(l\w*xattr|lchown|utimes|mknod|link|unlink|fchmod|mkdir|remove|rename|symlink)$/;
  const goingRound =
    /^(open|statx|getdents64|syscall|posix_spawn\w*|execvpe|f?chdir|dup2|strcspn|harmlessFunction)$/;
  assert.ok(declared.includes("lchown") && declared.includes("close"));
  assert.deepEqual(
    declared.filter((name) => HARMLESS_CALLS.has(name) === (changing.test(name) || goingRound.test(name))),
    [],
  );
  const opens = (path: string, flags: number) =>
    isHarmless("open", [new TextEncoder().encode(`${path}\0`), flags], "/space");
  assert.deepEqual([opens("/etc/x", 0), opens("/space/1", 1), opens("/etc/x", 1), opens("/space-too/1", 2)], [
    true,
    true,
    false,
    false,
  ]);
});
