/** What a dry run says of files, and what the script sees of them. */
import assert from "node:assert/strict";
import { lay } from "../script/support.ts";
import { evalLua, lacks, ROOT, Running, runWard, testOnBothEngines, withTempDir } from "../support/ward.ts";
import { lines, PRELUDE, runDry } from "./support.ts";

testOnBothEngines(
  "the plan has each net change, and nothing that was undone",
  (engine) =>
    withTempDir(async (cwd) => {
      lay(cwd, {
        conf: "a\nb\n",
        same: "x",
        gone: "bye\n",
        tool: "",
        logo: "\0",
        secret: "old",
        "old/a/f": "1\n",
        "junk/a/b": "",
      });
      Deno.chmodSync(`${cwd}/secret`, 0o600);
      Deno.symlinkSync("old", `${cwd}/current`);
      const { code, stderr } = await runDry(
        cwd,
        `
      sh.write("conf", "a\\nc\\n") fs.write("same", "x") sh.remove({ "gone", "junk" }) sh.chmod("tool", "755")
      sh.write("logo", "\\0\\0") sh.write("secret", "hunter2") sh.move("old", "new") sh.write("new/a/f", "2\\n")
      sh.symlink("new", "current") sh.mkdir("made", { mode = "700" }) sh.write("made/x\\n", "\\27[2J")
      sh.write(sh.tempdir() .. "/t", "t") sh.write("brief", "") sh.remove("brief")
      sh.defer(function() sh.write("late", "") end) ward.process.exit(5)`,
        { engine },
      );
      assert.equal(code, 5);
      assert.equal(
        stderr,
        lines(
          ...["change conf", "@@ -1,2 +1,2 @@", " a", "-b", "+c"],
          "change current -> new (was old)",
          ...["remove gone", "@@ -1 +0,0 @@", "-bye"],
          "remove junk/ (2 entries)",
          "create late (empty)",
          "change logo (binary, 1 byte -> 2 bytes)",
          "create made/ (mode 700)",
          ...["create made/x\\x0a", "@@ -0,0 +1 @@", "+\\x1b[2J", "\\ No newline at end of file"],
          "move   old/ to new/ (2 entries)",
          ...["change new/a/f", "@@ -1 +1 @@", "-1", "+2"],
          "change secret (private, so not shown)",
          "change tool (mode 644 -> 755)",
          "dry run: 3 created, 6 changed, 1 moved, 2 removed",
        ),
      );
    }),
);

Deno.test("with nothing to do it says so, and leaves nothing in the temp directory", () =>
  withTempDir(async (TMPDIR) => {
    const code = `local sh = require("ward.script") sh.write(sh.tempdir() .. "/f", "x") print(sh.dry_run)`;
    const { stdout, stderr } = await evalLua(code, { flags: ["--dry-run"], env: { TMPDIR } });
    assert.deepEqual([stdout, stderr, [...Deno.readDirSync(TMPDIR)]], [
      "true\n",
      "dry run: no changes\n",
      [],
    ]);
    assert.equal((await evalLua(code, { env: { TMPDIR } })).stdout, "false\n");
  }));

testOnBothEngines("every reader sees the script's own changes", (engine) =>
  withTempDir(async (cwd) => {
    const { stdout, stderr } = await runDry(
      cwd,
      `
      sh.write("lib/made.lua", "return 'required'", { parents = true }) sh.write("lib/t.j2", "{{ 1 + 1 }}")
      sh.write("lib/tool", "", { mode = "755" }) ward.env.set("PATH", "lib") sh.symlink("lib", "link")
      print((require("link.made")), dofile("lib/made.lua"), ward.template.minijinja.render_file("lib/t.j2"), sh.which("tool"))
      print(ward.crypto.sha256_file("lib/tool") == ward.crypto.sha256(""), sh.cd("link", function() return #sh.glob("*") end))
      ward.io.redirect({ stdout = "log" }, function() print("one") sh.cmd("/bin/echo", "two"):read_only():run() end)
      ward.io.redirect({ stdin = "log" }, function() print(ward.io.read_line(), ward.io.read_line()) end)
      print(sh.cmd("/bin/cat"):stdin_file("log"):read_only():lines()[2], sh.ok(sh.cmd("/bin/ls", "log"):read_only()))`,
      { engine },
    );
    assert.equal(
      stdout,
      lines("required\trequired\t2\tlib/tool", "true\t3", "one\ttwo", "two\tfalse"),
      stderr,
    );
  }));

Deno.test({
  name: "what describes the machine is read, and what goes to a FIFO is dropped",
  ignore: lacks("mkfifo"),
}, () =>
  withTempDir(async (cwd) => {
    new Deno.Command("mkfifo", { args: ["pipe"], cwd }).outputSync();
    const { stdout, stderr } = await runDry(
      cwd,
      `print(sh.read("/proc/meminfo"):sub(1, 8), fs.is_char_device("/dev/null"))
      print(fs.write("pipe", "x").ok, fs.write("/dev/null", "x").ok, fs.write("/dev/stdout", "out\\n").ok)`,
    );
    assert.equal(stdout, lines("MemTotal\ttrue", "out", "true\ttrue\ttrue"));
    assert.equal(stderr, lines(`write  ${cwd}/pipe (job.lua:2)`, "dry run: 1 write to a device dropped"));
  }));

Deno.test("a copy of a huge file takes no room, and the two then part", () =>
  withTempDir(async (cwd) => {
    lay(cwd, { huge: "", small: "old" });
    Deno.truncateSync(`${cwd}/huge`, 2e12);
    const { stdout, stderr } = await runDry(
      cwd,
      `sh.copy("huge", "copy", { mode = "600" }) sh.chmod("copy", "644") sh.move("copy", "moved") print(fs.stat("moved").size)
      sh.write("a", "1") sh.copy("a", "b") sh.write("a", "2", { append = true }) print(sh.read("a"), sh.read("b"))`,
    );
    assert.equal(stdout, lines("2000000000000", "12\t1"));
    assert.match(stderr, /^create moved \(large, 2.0 TB\)$/m);
  }));

Deno.test("the sandbox's flags still hold, through links of the overlay too", () =>
  withTempDir(async (cwd) => {
    lay(cwd, { "in/f": "", "out/key": "secret" });
    const { stdout, stderr } = await runDry(
      cwd,
      `sh.symlink("../out", "in/link") print(sh.write("in/f", "x"))
      for _, try in ipairs({ { sh.read, "in/link/key" }, { sh.write, "out/f", "" }, { sh.run, "true" } }) do
        print(select(2, pcall(table.unpack(try))):match("needs (.*)")) end`,
      { flags: ["--allow-read=in", "--allow-write=in"] },
    );
    assert.equal(stdout, lines("true", "--allow-read", "--allow-write", "--allow-run"), stderr);
    assert.doesNotMatch(stderr, /secret/);
  }));

Deno.test("a patch that cannot be saved is refused before the run", async () => {
  const { code, stdout, stderr } = await evalLua("print(1)", { flags: ["--dry-run=/absent/plan.patch"] });
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(stderr, /--dry-run=\/absent\/plan.patch: No such file/);
});

Deno.test(
  { name: "names that are not UTF-8 are reached", ignore: Deno.build.os !== "linux" },
  () =>
    withTempDir(async (cwd) => {
      new Deno.Command("sh", { args: ["-c", `mkdir odd; echo x >"odd/$(printf 'a\\377')"`], cwd })
        .outputSync();
      const code =
        `${PRELUDE} sh.copy("odd", "copy") print(fs.list("copy")[1] == "copy/a\\255", sh.read("copy/a\\255"))
      print(sh.remove("odd/a\\255"), #fs.list("odd"))`;
      const { stdout, stderr } = await evalLua(code, { cwd, flags: ["-n"] });
      assert.equal(stdout, lines("true\tx", "", "true\t0"), stderr);
      assert.equal([...Deno.readDirSync(`${cwd}/odd`)].length, 1);
    }),
);

Deno.test("a command that only looks can start in a new directory, and write to /dev/stdout", () =>
  withTempDir(async (cwd) => {
    const code = `sh.cd(sh.tempdir()) sh.cmd("echo", "hi"):read_only():stdout_file("/dev/stdout"):run()`;
    const { stdout, stderr } = await runDry(cwd, code);
    assert.deepEqual([stdout, stderr], ["hi\n", "dry run: no changes\n"]);
  }));

Deno.test(
  { name: "the backup example gives a plan that says what matters", ignore: lacks("tar") },
  () =>
    withTempDir(async (cwd) => {
      lay(cwd, { "data/a": "", "store/.lock": "", "store/backup-2020.tar.gz": "\0" });
      Deno.chmodSync(`${cwd}/store`, 0o700);
      const { stderr } = await runWard(["-n", `${ROOT}/docs/examples/backup.lua`, "-k1", "data", "store"], {
        cwd,
      });
      assert.equal(
        stderr.replace(/\(\/.*\)/, "(PLACE)").replace(/\d{8}-\d{6}/, "NOW"),
        lines(
          "run    (cd -- data && tar --create --gzip --file - .) > store/.partial (PLACE)",
          "remove store/backup-2020.tar.gz (binary, 1 byte)",
          "create store/backup-NOW.tar.gz (the output of a skipped command)",
          "dry run: 1 created, 1 removed, 1 step skipped",
        ),
      );
    }),
);

Deno.test("after a signal the plan is printed, the patch saved and the private directory removed", () =>
  withTempDir(async (cwd) => {
    const code = `${PRELUDE} sh.write("f", "x\\n") print("ready") sh.sleep(600)`;
    const ward = new Running(["eval", "--dry-run=patch", "-e", code], { cwd, env: { TMPDIR: cwd } });
    await ward.sees("ready");
    ward.child.kill("SIGTERM");
    const { signal, stderr } = await ward.finish();
    assert.deepEqual([signal, stderr.split("\n").at(-2)], ["SIGTERM", "dry run: 1 created"]);
    assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), ["patch"]);
    assert.match(Deno.readTextFileSync(`${cwd}/patch`), /^\+x$/m);
  }));
