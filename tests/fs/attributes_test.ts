/** Extended attributes and ACLs. */
import assert from "node:assert/strict";
import { lacks } from "../support/ward.ts";
import { testScene } from "./scene.ts";

testScene("a file that is replaced keeps its attributes and its ACL, and gains none", async (scene) => {
  scene.sh(`mkdir d; cd d; echo new >source; chmod 660 source
    for name in atomic copied plain; do echo old >$name; chmod 660 $name; done
    setfattr -n user.origin -v kept atomic copied; setfattr -n user.empty atomic
    setfacl -m u:1234:r atomic copied; setfacl -d -m u:4321:rw .`);
  const describe = () =>
    scene.sh("cd d; getfattr -d -m - atomic copied plain; getfacl -n atomic copied plain");
  const [before, inode] = [describe(), scene.sh("stat -c %i d/atomic")];
  await scene.lines(`fs.cd("d")
    assert(fs.write("atomic", "new\\n", { atomic = true }).ok and fs.copy("source", "copied").ok)
    assert(fs.write("plain", "new\\n", { atomic = true }).ok)`);
  assert.equal(describe(), before);
  assert.equal(scene.sh("cd d; cat atomic copied plain"), "new\nnew\nnew");
  assert.notEqual(scene.sh("stat -c %i d/atomic"), inode, "it was not written in place");
}, lacks("setfattr", "setfacl"));
