/** Owners, special bits, holes and the umask, as coreutils treats them. */
import assert from "node:assert/strict";
import { lacks } from "../support/ward.ts";
import {
  IS_ROOT,
  lacksSecondDevice,
  permitted,
  testScene,
  UNPRIVILEGED,
  withOtherDevice,
  withUmask,
} from "./scene.ts";

testScene("a number that reads like an octal mode warns, and a real mode does not", async (scene) => {
  const { stderr } = await scene.run(`fs.write("f", "", { permissions = 644 })
    for _ = 1, 2 do fs.chmod("f", 755) end
    fs.mkdir("d", { mode = 2775 })
    ward.ipc.unix.listen("s", { mode = 660 }):close()
    for mode in ("444 777 1777 1755 2775 2770 2750 3777 4755 4711 4111 6755 100644"):gmatch("%d+") do
      assert(fs.chmod("f", tonumber(mode, 8)).ok)
    end`);
  assert.deepEqual(stderr.replaceAll(/^.*\(eval\):/gm, "").trimEnd().split("\n"), [
    '1: the mode 644 is decimal and means 1204; for octal, write "644"',
    '2: the mode 755 is decimal and means 1363; for octal, write "755"',
    '3: the mode 2775 is decimal and means 5327; for octal, write "2775"',
    '4: the mode 660 is decimal and means 1224; for octal, write "660"',
  ]);
});

testScene("a copy keeps setuid and setgid only with the owner", async (scene) => {
  scene.sh(
    `mkdir tree d; echo x >tree/theirs; echo x >tree/mine; head -c 2M /dev/urandom >large; touch old shared given
    ln shared hard; chown 1234:1234 tree/theirs large given; chmod 6755 tree/* large`,
  );
  await scene.lines(
    `for _, to in ipairs({ "new", "old", "shared", "given" }) do assert(fs.copy("tree/theirs", to).ok) end
    assert(fs.copy("tree/theirs", "d", { force = true }).ok and fs.copy("large", "large2").ok)
    assert(fs.copy("tree", "copy", { recursive = true }).ok and fs.copy("tree/mine", "away", { owner = "7" }).ok)
    assert(fs.write("large", "x", { atomic = true, owner = "7" }).ok)`,
  );
  assert.equal(scene.sh("stat -c %a new old shared d large2 copy/theirs away large | uniq"), "755");
  assert.equal(scene.sh("echo $(stat -c %a:%u given copy/mine)"), "6755:1234 6755:0");
}, !IS_ROOT);

testScene(
  "a move across devices keeps them only with the owner",
  (scene) =>
    withOtherDevice(scene, async () => {
      scene.sh(
        "mkdir kept lost; touch {kept,lost}/f; ln -s f kept/l; chown -h 1234:1234 kept/? lost/f; chmod 6755 {kept,lost}/f",
      );
      await scene.lines(`assert(fs.move("kept", "other/kept").ok)`);
      await scene.lines(`assert(fs.move("lost", "other/lost").ok)`, UNPRIVILEGED);
      assert.equal(scene.sh("echo $(stat -c %a:%u other/{kept,lost}/?)"), "6755:1234 777:1234 755:0");
    }),
  !IS_ROOT || lacksSecondDevice || lacks("setpriv"),
);

testScene("holes stay holes", (scene) =>
  withOtherDevice(scene, async () => {
    scene.sh(`mkdir tree; echo start >image; truncate -s 9M image; echo middle >>image; truncate -s 20M image
      for name in tree/image moved; do cp --sparse=always image $name; done; touch old shared; ln shared hard
      truncate -s 1T huge; echo end >>huge`);
    await scene.lines(`for _, to in ipairs({ "new", "old", "shared" }) do assert(fs.copy("image", to).ok) end
      assert(fs.copy("tree", "copy", { recursive = true }).ok and fs.move("moved", "other/moved").ok)
      assert(fs.copy("huge", "huge2").ok)`);
    await scene.lines(`assert(fs.copy("image", "no-ffi").ok)`, permitted("--allow-read", "--allow-write"));
    const check =
      `for f in new old shared copy/image other/moved no-ffi; do cmp image $f; du -k $f; done; du -k huge2`;
    for (const line of scene.sh(check).split("\n")) assert.ok(parseInt(line) < 1024, line);
    assert.equal(scene.sh("tail -c 4 huge2"), "end");
  }), lacksSecondDevice);

testScene(
  "the parents that wardlib makes follow the umask, and mkdir's own default does not",
  async (scene) => {
    await scene.lines(
      `require("wardlib.tools.config").write("conf/a.json", {}, { mkdir = true })
    local dotfiles = require("wardlib.tools.dotfiles")
    dotfiles.define("x", { steps = { dotfiles.content(".ssh/config", "") } }):apply("home")
    assert(fs.mkdir("masked", { umask = true }).ok and fs.mkdir("parent/plain", { recursive = true }).ok)`,
      withUmask("077"),
    );
    assert.equal(
      scene.sh("echo $(stat -c %a conf home/.ssh masked parent parent/plain)"),
      "700 700 700 700 755",
    );
  },
);

testScene("owners are found by name, with the C library and without", async (scene) => {
  scene.sh("mkdir d; touch d/f g");
  const [user, group] = scene.sh("id -un 1; id -gn 1").split("\n");
  const code = `assert(fs.chown("d", "0:0", { recursive = true }).ok and fs.chown("g", 0, 0).ok)
    assert(fs.chown("d", "${user}:${group}", { recursive = true }).ok and fs.chown("g", ":${group}").ok)
    print(select(2, pcall(fs.chown, "g", "no-such-user")))`;
  for (
    const options of [{}, permitted("--allow-read", "--allow-write"), {
      flags: ["--allow-read=.", "--allow-write=."],
    }]
  ) {
    assert.match((await scene.lines(code, options))[0], /there is no user named "no-such-user"/);
    assert.equal(scene.sh("echo $(stat -c %U:%G d/f g)"), `${user}:${group} root:${group}`);
  }
}, !IS_ROOT);

testScene("a failed copy leaves no read-only directory behind", async (scene) => {
  scene.sh(
    "mkdir -p tree/{a,z}/in; touch tree/{a,z}/in/f tree/m; chmod 555 tree/{a,z}/in tree/{a,z}; chmod 0 tree/m",
  );
  try {
    const code = `print(fs.copy("tree", "copy", { recursive = true }).err, fs.is_exists("copy"))
      fs.chmod("tree/m", "400"); print(fs.copy("tree", "copy", { recursive = true, mode = "400" }).ok)`;
    assert.deepEqual(await scene.lines(code, UNPRIVILEGED), [
      "tree/m -> copy/m: Permission denied (os error 13)\tfalse",
      "true",
    ]);
    assert.equal(scene.sh("echo $(stat -c %a copy/a/in copy/a/in/f)"), "555 400");
  } finally {
    scene.sh("chmod -R u+rwx .");
  }
}, IS_ROOT && lacks("setpriv"));
