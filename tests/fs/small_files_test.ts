/** In a tree, small files are copied by a way of their own. */
import assert from "node:assert/strict";
import { WARD } from "../support/ward.ts";
import { testScene, UNPRIVILEGED, withUmask } from "./scene.ts";

const LISTING = `find . -type f -printf '%p %m %s\\n' | sort`;

testScene("files on both sides of the limit keep their bytes and their modes", async (scene) => {
  scene.sh(`mkdir tree; cd tree
    for size in 0 1 65535 65536 65537; do head -c $size /dev/urandom >$size; done
    truncate -s 60000 sparse; echo x >$'caf\\xe9'
    deep=$(printf '%0250d/' 1 2 3 4); mkdir -p $deep; for n in 11 12 13 14 15 16; do echo $n >$deep$(printf "%0$((n))d" 0)é; done
    for mode in 400 666 777 1644 4755; do echo x >m$mode; chmod $mode m$mode; done`);
  await scene.lines(`assert(fs.copy("tree", "copy", { recursive = true }).ok)`, withUmask("077"));
  scene.sh("diff -r tree copy");
  assert.equal(scene.sh(`cd copy; ${LISTING}`), scene.sh(`cd tree; ${LISTING}`));
  assert.equal(scene.sh("stat -c %b copy/sparse"), "0");
});

testScene(
  "a small file that cannot be read or written is named, and leaves no part behind",
  async (scene) => {
    scene.sh("mkdir tree copy; echo a >tree/a; head -c 5000 /dev/urandom >tree/b");
    const copying = `print(select(2, pcall(require("ward.script").copy, "tree/.", "copy")))`;
    const command = ["bash", "-c", `trap "" XFSZ; ulimit -f 4; exec "$@"`, "bash", ...WARD];
    assert.match((await scene.lines(copying, { command })).join(), /b -> .*b: File too large/);
    assert.equal(scene.sh("ls -A copy"), "a");
    scene.sh("chmod 0 tree/b");
    assert.match((await scene.lines(copying, UNPRIVILEGED)).join(), /b -> .*b: Permission denied/);
    assert.equal(scene.sh("ls -A copy"), "a");
  },
);
