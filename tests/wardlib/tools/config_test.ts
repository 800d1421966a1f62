import assert from "node:assert/strict";
import { evalLua, lacks, testOnBothEngines, WARD, withTempDir } from "../../support/ward.ts";

// A limit on file size stops the write half way: by killing Ward, or, with the signal ignored, as a full disk does.
const SCRIPT = `
  local config = require("wardlib.tools.config")
  config.patch("app.yaml", function(document)
    document.filler = ("x"):rep(100000)
    assert(require("ward.process").cmd("sh", "-c", "prlimit --pid $PPID --fsize=4096 --core=0"):output().ok)
  end)`;

testOnBothEngines(
  "a patch that is killed or runs out of room leaves the old file whole",
  (engine) =>
    withTempDir(async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/app.yaml`, "a: 1 # c\n");
      const command = ["sh", "-c", `trap '' XFSZ; exec "$@"`, "sh", ...WARD];
      const full = await evalLua(SCRIPT, { engine, cwd, command });
      assert.match(full.stderr, /tools\.config\.write: .*File too large/);
      assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), ["app.yaml"]);
      const killed = await evalLua(SCRIPT, { engine, cwd });
      assert.notEqual(killed.code, 0);
      assert.equal(Deno.readTextFileSync(`${cwd}/app.yaml`), "a: 1 # c\n");
    }),
  lacks("prlimit"),
);
