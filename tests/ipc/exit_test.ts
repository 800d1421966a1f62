import assert from "node:assert/strict";
import { evalLua, testOnBothEngines, withTempDir } from "../support/ward.ts";

testOnBothEngines(
  "a socket that was never closed goes at exit, unless it is to be kept",
  (engine) =>
    withTempDir(async (cwd) => {
      const code = `local unix = require("ward.ipc.unix")
      unix.listen("gone"); unix.listen("kept", { unlink_on_close = false }); error("boom")`;
      assert.equal((await evalLua(code, { engine, cwd })).code, 1);
      assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), ["kept"]);
    }),
);
