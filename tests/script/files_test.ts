/** What shows only from outside the process: the umask, the order of calls, warnings and the end of the run. */
import assert from "node:assert/strict";
import {
  IS_ROOT,
  lacksSecondDevice,
  testScene,
  UNPRIVILEGED,
  withOtherDevice,
  withUmask,
} from "../fs/scene.ts";
import { lacks } from "../support/ward.ts";
import { HEAD } from "./support.ts";

testScene("what is new follows the umask unless it has a mode, in a sandbox too", async (scene) => {
  for (const flags of [[], ["--allow-read=.", "--allow-write=."]]) {
    scene.sh("rm -rf out; mkdir -p out tree/sub; touch tree/tool; chmod 777 tree tree/*");
    await scene.lines(
      `${HEAD} sh.cd("out"); sh.write("a/f", "", { parents = true }); sh.copy("../tree", "t"); sh.lock("lock")
      sh.write("g", "", { mode = "666" }); sh.write("h", "", { mode = "+x" }); sh.mkdir("b/c", { mode = "777" })`,
      { ...withUmask("027"), flags },
    );
    assert.equal(
      scene.sh("cd out; echo $(stat -c %a a a/f t t/sub t/tool lock g h b b/c)"),
      "750 640 750 750 750 640 666 750 750 777",
    );
  }
});

testScene("nothing is more open than its mode, even for a moment", async (scene) => {
  scene.sh(
    "mkdir tree; echo x >tree/f; head -c 2M /dev/urandom >tree/large; chmod 700 tree; chmod 666 tree/*; cp -p tree/f old",
  );
  const strace = ["strace", "-f", "-o", "calls", "-e", "trace=/^(open|mkdir|f?chmod)", "-y"];
  await scene.lines(
    `${HEAD} local private = { mode = "600" }
    sh.cd("."); sh.write("a", "x", private); sh.write("b", "x", { mode = "600", append = true })
    sh.copy("tree/f", "c", private); sh.copy("tree/large", "old", private); sh.copy("tree", "t", private)
    sh.mkdir("d", { mode = "700" })`,
    { command: [...strace, ...withUmask("0").command!] },
  );
  const calls = scene.sh(`grep -F "$(pwd -P)/" calls | grep -E 'O_CREAT|mkdir|chmod' | grep -vF .cache`)
    .split("\n");
  assert.ok(calls.length >= 8);
  assert.deepEqual(calls.filter((call) => !/, 0[0-7]00\b/.test(call)), []);
}, lacks("strace"));

testScene(
  "owners are given, kept and changed only where they differ",
  (scene) =>
    withOtherDevice(scene, async () => {
      scene.sh(
        "mkdir -p tree/sub; echo x | tee tree/sub/f outside old moving other/old; ln -s ../outside tree/l; chown 5:6 old other/old",
      );
      const lines = await scene.lines(`${HEAD} local theirs = { owner = "7:8" }
      for _ = 1, 2 do
        print(sh.write("w", "x", theirs), sh.write("log", "", { append = true, owner = "7:8" }), sh.mkdir("d", theirs),
          sh.copy("tree", "t", theirs), sh.copy("w", "old"), sh.move("moving", "other/old"),
          sh.chown("tree", "7:8", { recursive = true }))
      end
      print(sh.write("w", "x", { owner = ":9" }), sh.copy("tree", "t", { owner = ":9" }))`);
      assert.deepEqual(lines.map((line) => [...new Set(line.split("\t"))].join()), ["true", "false", "true"]);
      assert.equal(scene.sh("find log d tree -printf '%U:%G\\n' | uniq"), "7:8");
      assert.equal(scene.sh("find w t -printf '%U:%G\\n' | uniq"), "7:9");
      assert.equal(scene.sh("echo $(stat -c %u:%g old other/old outside)"), "5:6 5:6 0:0");
    }),
  !IS_ROOT || lacksSecondDevice,
);

testScene("a temporary directory is private, and goes however the run ends", async (scene) => {
  for (const ending of ["", "error('x')", "sh.die('x')"]) {
    const { stdout } = await scene.run(
      `${HEAD} local path = sh.tempdir(); sh.write(path .. "/d/f", "", { parents = true }); sh.chmod(path .. "/d", "500")
      print(("%o"):format(fs.stat(path).mode)); ${ending}`,
      { ...UNPRIVILEGED, env: { TMPDIR: scene.directory } },
    );
    assert.deepEqual([stdout, scene.sh("ls -A")], ["700\n", ""]);
  }
}, IS_ROOT && lacks("setpriv"));

testScene("an unreadable directory is heard of", async (scene) => {
  scene.sh("mkdir -m 0 shut; mkdir open; touch open/f");
  const { stdout, stderr } = await scene.run(
    `${HEAD} print(table.concat(sh.glob("*/*"), " "))`,
    UNPRIVILEGED,
  );
  scene.sh("chmod 700 shut");
  assert.equal(stdout, "open/f\n");
  assert.match(
    stderr,
    /:1: glob skips shut: Permission denied.*\n$/,
  );
}, IS_ROOT && lacks("setpriv"));

testScene("--trace shows a change and its failure", async (scene) => {
  const { stderr } = await scene.run(`${HEAD} pcall(sh.write, "a/f", "secret", { mode = "600" })`, {
    flags: ["--trace"],
  });
  assert.deepEqual(stderr.replaceAll("+ (eval):1: ", "").trimEnd().split("\n"), [
    "script.write a/f mode=600 bytes=6",
    "script.write failed: a/f: No such file or directory (os error 2)",
  ]);
});

testScene("a directory that cannot be given its owner is not left behind", async (scene) => {
  const { stdout } = await scene.run(
    `${HEAD} print(select(2, pcall(sh.mkdir, "new", { owner = "54321" })), sh.exists("new"))`,
    UNPRIVILEGED,
  );
  assert.match(stdout, /new: Operation not permitted.*\tfalse\n$/);
}, IS_ROOT && lacks("setpriv"));
