/** Runs every Lua test through `ward test` from source, a process per folder and engine. */
import assert from "node:assert/strict";
import { filesBelow, ROOT, runWard, testOnBothEngines, WARD_FROM_SOURCE } from "./support/ward.ts";

const files = filesBelow("tests").filter((path) => path.endsWith(".test.lua"));

for (const [folder, paths] of Map.groupBy(files, (path) => path.slice(0, path.lastIndexOf("/")))) {
  testOnBothEngines(`Lua tests in ${folder}`, async (engine) => {
    const { code, stdout, stderr } = await runWard(["test", ...paths], {
      engine,
      cwd: ROOT,
      command: WARD_FROM_SOURCE,
    });
    const skips = stdout.split("\n").filter((line) => line.startsWith("SKIP"));
    if (skips.length > 0) console.log(skips.join("\n"));
    assert.equal(code, 0, `${stderr}\n${stdout.slice(-400)}`);
    assert.match(stdout, /^PASS:\t[1-9]/m);
  });
}
