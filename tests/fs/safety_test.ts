/** Nothing is lost or passed over when names are odd, space runs out, or Ward is killed. */
import assert from "node:assert/strict";
import { lacks, WARD } from "../support/ward.ts";
import {
  CRAMPED,
  IS_ROOT,
  lacksSecondDevice,
  permitted,
  type Scene,
  testScene,
  UNPRIVILEGED,
  withOtherDevice,
} from "./scene.ts";

testScene("names that are not UTF-8 are listed, matched, changed and removed", async (scene) => {
  const make = String.raw`mkdir -p t/$'d\xff'/sub t/$'d\xfe'; touch t/$'d\xff'/sub/$'f\xe9.c' t/$'d\xfe'/é.c
    ln -s none t/$'l\xff'`;
  scene.sh(make);
  const lines = await scene.lines(`
    local all = fs.list("t", { recursive = true }); table.sort(all); print(table.concat(all, " "))
    print(table.concat(fs.glob("t/**/*.c"), " "), #fs.glob("t/d?/sub"), #fs.glob("t/*/"))
    print(fs.chmod("t", 457, { recursive = true }).ok)`);
  assert.deepEqual(lines.map((line) => line.replaceAll("\ufffd", "#")), [
    "t/d# t/d#/é.c t/d# t/d#/sub t/d#/sub/f#.c t/l#",
    "t/d#/é.c t/d#/sub/f#.c\t1\t2",
    "true",
  ]);
  assert.equal(scene.sh("find t ! -type l -printf '%m\\n' | uniq"), "711");

  const withoutFfi = await scene.lines(
    `print(#fs.list("t"), pcall(fs.list, "t", { recursive = true }))
    print(fs.chmod("t", 448, { recursive = true }).ok, fs.rm("t", { recursive = true }).ok, fs.is_exists("t"))`,
    permitted("--allow-read", "--allow-write"),
  );
  assert.match(withoutFfi.join("\n"), /^3\tfalse\t.*not UTF-8.*\nfalse\ttrue\tfalse$/);
});

testScene("a full disk leaves the old content whole", async (scene) => {
  scene.sh(
    "for f in a b c shared; do echo old >$f; done; ln shared hard; mkdir d; head -c 2M /dev/urandom >big",
  );
  const lines = await scene.lines(
    `local big = fs.read("big", { mode = "binary" })
    for _, result in ipairs({
      fs.write("a", big, { atomic = true }), fs.write("shared", big, { atomic = true }),
      fs.write("b", big, { mode = "prepend" }), fs.write("b", big, { mode = "append" }),
      fs.copy("big", "c"), fs.copy("big", "shared"), fs.copy("big", "d", { force = true }), fs.copy("big", "new"),
    }) do print(result.err:match("File too large")) end`,
    CRAMPED,
  );
  assert.deepEqual(lines, Array(8).fill("File too large"));
  assert.equal(
    scene.sh("echo $(cat a c shared; head -1 b; ls -AF)"),
    "old old old old a b big c d/ hard shared",
  );
});

testScene("a kill in the middle of an atomic write leaves one version or the other", async (scene) => {
  const size = 8 << 20;
  const ward = scene.start(`local versions = { ("a"):rep(${size}), ("b"):rep(${size}) }
    fs.write("f", versions[1]); print("ready")
    for i = 1, math.maxinteger do fs.write("f", versions[i % 2 + 1], { atomic = true }) end`);
  await ward.sees("ready");
  const isWhole = () => /^(a+|b+)$/.exec(Deno.readTextFileSync(`${scene.directory}/f`))?.[0].length === size;
  const wasAlwaysWhole = Array.from({ length: 10 }, isWhole).every(Boolean);
  ward.child.kill("SIGKILL");
  await ward.finish();
  assert.ok(wasAlwaysWhole && isWhole());
});

testScene(
  "a move across devices removes the source only once the copy is whole",
  (scene) =>
    withOtherDevice(scene, async () => {
      scene.sh(
        `echo new >f; cp f g; chmod 751 f; touch -d @1000000000 f; head -c 2M /dev/zero >big; mkdir d; ln -s f l
      echo old >other/f; echo old >other/big; mkdir -p other/tree/sub`,
      );
      const lines = await scene.lines(
        `local force = { force = true }
      print(fs.rename("f", "other/tree", force).err)
      print(fs.move("d", "other/tree").err); print(fs.move("l", "other/tree").err)
      print(fs.move("big", "other/big", force).err)
      print(fs.move("f", "other/tree").ok, fs.is_dir("other/tree/sub"))
      print(fs.move("f", "other/f").ok, fs.move("g", "other/tree", force).ok)`,
        CRAMPED,
      );
      assert.deepEqual(lines, [
        "f -> other/tree: Invalid cross-device link (os error 18)",
        "d -> other/tree: Directory not empty (os error 39)",
        "l -> other/tree: Is a directory (os error 21)",
        "big -> other/big: File too large (os error 27)",
        "false\ttrue",
        "true\ttrue",
      ]);
      assert.equal(
        scene.sh("echo $(ls -A . other/; cat other/*; stat -c '%a %Y' other/f)"),
        ".: big d l other other/: big f tree old new new 751 1000000000",
      );
    }),
  lacksSecondDevice,
);

/** What `code` asks of the kernel for the files of the scene, in order, with every scratch file called NEW. */
async function callsOnFiles(scene: Scene, code: string): Promise<string[]> {
  const calls = "trace=/^(write|f(data)?sync|rename(at2?)?|unlink(at)?)$";
  const command = ["strace", "-fyz", "--seccomp-bpf", "-e", calls, "-o", "calls", ...WARD];
  await scene.lines(code, { command });
  return scene.sh("cat calls").split("\n").flatMap((line) => {
    const call = /^\d+ +(write|f(?:data)?sync|rename|unlink)/.exec(line)?.[1].replace(/^f(data)?/, "");
    const names = line.match(/\.ward-[^/]*?\.tmp|\w+\.json/g) ?? [];
    return call && names.length > 0 ? [[call, ...names].join(" ").replace(/\.ward-\S+/, "NEW")] : [];
  });
}

testScene("an atomic write is on the disk before it takes the file's place", async (scene) => {
  scene.sh("echo old >old.json");
  const calls = await callsOnFiles(
    scene,
    `local function write(path) assert(fs.write(path, "new", { atomic = true }).ok) end
    write("old.json"); write("absent.json"); string.gsub("callback.json", ".+", write)
    require("wardlib.tools.config").write("config.json", {})`,
  );
  assert.deepEqual(
    calls,
    ["old", "absent", "callback", "config"].flatMap((
      name,
    ) => ["write NEW", "sync NEW", `rename NEW ${name}.json`]),
  );
}, lacks("strace"));

testScene(
  "a move across devices is on the disk before the source goes",
  (scene) =>
    withOtherDevice(scene, async () => {
      scene.sh("echo data >from.json");
      const calls = await callsOnFiles(scene, `assert(fs.move("from.json", "other/to.json").ok)`);
      assert.deepEqual(calls.slice(-3), ["sync NEW", "rename NEW to.json", "unlink from.json"]);
    }),
  lacksSecondDevice || lacks("strace"),
);

testScene("owners are set, and kept by an atomic write", async (scene) => {
  scene.sh("mkdir d; touch d/f outside; chmod 600 d/f; ln -s ../outside d/l; ln -s outside l");
  const inode = scene.sh("stat -c %i d/f");
  await scene.lines(`assert(fs.chown("d", 1234, 99, { recursive = true }).ok)
    assert(fs.chown("l", 7, 8, { follow = false }).ok)
    assert(fs.write("d/f", "x", { atomic = true }).ok)`);
  assert.equal(
    scene.sh("echo $(stat -c %u:%g d d/f d/l l outside; stat -c %a d/f)"),
    "1234:99 1234:99 0:0 7:8 0:0 600",
  );
  assert.notEqual(scene.sh("stat -c %i d/f"), inode);
}, !IS_ROOT);

testScene("permissions bind a user who is not root", async (scene) => {
  scene.sh(
    `mkdir -p t/a/b shut/in fixed; touch t/a/b/f fixed/f; echo old >protected; touch -d @1 theirs; mkfifo -m 200 p
    chmod 0 shut; chmod 555 fixed; chmod 444 protected; chmod 666 theirs; chown 1234 theirs || true`,
  );
  try {
    const lines = await scene.lines(
      `print(fs.is_readable("shut"), fs.is_readable("p"), fs.is_writable("fixed"), fs.is_writable("protected"))
      print(#fs.list("shut"), #fs.list(".", { recursive = true, regex = "shut" }))
      print(select(2, pcall(fs.glob, "*/*")):match("shut: .*"), (pcall(fs.cd, "shut")))
      print(fs.chmod("t", 384, { recursive = true }).ok, fs.chmod("t", 448, { recursive = true }).ok)
      local atomic = { atomic = true }
      print(fs.write("fixed/f", "x", atomic).ok, fs.write("protected", "x", atomic).err)
      print(fs.touch("theirs").ok, fs.stat("theirs").mtime > 1, fs.write("theirs", "x", atomic).ok)`,
      UNPRIVILEGED,
    );
    assert.deepEqual(lines, [
      "false\tfalse\tfalse\tfalse",
      "0\t1",
      "shut: Permission denied (os error 13)\tfalse",
      "true\ttrue",
      "true\tprotected: Permission denied (os error 13)",
      "true\ttrue\ttrue",
    ]);
    assert.equal(scene.sh("stat -c %u theirs"), String(IS_ROOT ? 1234 : Deno.uid()));
  } finally {
    scene.sh("chmod 700 shut fixed");
  }
}, IS_ROOT && lacks("setpriv"));

testScene(
  "a refusal is never taken for a missing file, and writing needs no right to read",
  async (scene) => {
    scene.sh("mkdir in out; echo data >in/f; touch secret");
    const lines = await scene.lines(
      `for _, name in ipairs({ "is_exists", "is_readable", "list", "glob", "stat", "realpath", "read" }) do
      print(select(2, pcall(fs[name], "secret")):match("permission denied.*%-%-allow%-read") ~= nil)
    end
    for _, result in ipairs({ fs.write("secret", "x"), fs.rm("secret", { force = true }), fs.copy("in/f", "x") }) do
      print(result.err:match("permission denied.*%-%-allow%-write") ~= nil)
    end
    for _, result in ipairs({
      fs.write("out/a", "x"), fs.copy("in/f", "out/b"), fs.mkdir("out/d"), fs.touch("out/d/t"), fs.unlink("out/a"),
      fs.rm("out/d", { recursive = true }),
    }) do print(result.err or true) end`,
      permitted("--allow-read=in", "--allow-write=out", "--allow-ffi"),
    );
    assert.deepEqual(lines, Array(16).fill("true"));
    assert.equal(scene.sh("ls -A out"), "b");
  },
);
