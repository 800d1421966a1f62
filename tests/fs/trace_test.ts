import assert from "node:assert/strict";
import { testScene } from "./scene.ts";

testScene("--trace shows every change to the file system, each failure, and no data", async (scene) => {
  const { stderr } = await scene.run(
    `fs.mkdir("a b", { recursive = true }); fs.cd("a b")
    ward.env.set("PS4", ">> "); fs.write("f", "secret"); fs.read("f"); fs.list("."); fs.is_file("f")
    for _, name in ipairs({ "copy", "link", "symlink", "rename", "move" }) do fs[name]("f", "it's") end
    fs.touch("f"); fs.chmod("f", 384); fs.chown("none", 1, 2); fs.unlink("f"); fs.rm("f", { force = true })
    fs.tempdir("t")`,
    { flags: ["--trace"], env: { TMPDIR: scene.directory } },
  );
  assert.deepEqual(stderr.replaceAll("(eval)", "").trimEnd().split("\n"), [
    "+ :1: fs.mkdir 'a b' recursive mode=0755",
    "+ :1: fs.cd 'a b'",
    ">> :2: fs.write f mode=overwrite bytes=6",
    ">> :3: fs.copy f 'it'\\''s'",
    ">> :3: fs.link f 'it'\\''s'",
    ">> :3: fs.link failed: f -> it's: File exists (os error 17)",
    ">> :3: fs.symlink f 'it'\\''s'",
    ">> :3: fs.symlink failed: f -> it's: File exists (os error 17)",
    ">> :3: fs.rename f 'it'\\''s'",
    ">> :3: fs.move f 'it'\\''s'",
    ">> :3: fs.move failed: f -> it's: No such file or directory (os error 2)",
    ">> :4: fs.touch f",
    ">> :4: fs.chmod f mode=0600",
    ">> :4: fs.chown none uid=1 gid=2",
    ">> :4: fs.chown failed: none: No such file or directory (os error 2)",
    ">> :4: fs.unlink f",
    ">> :4: fs.rm f force",
    ">> :5: fs.tempdir t",
  ]);
  assert.match(scene.sh("ls"), /^a b\nt-\d+-\d+$/);
});
