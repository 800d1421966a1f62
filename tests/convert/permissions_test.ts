import assert from "node:assert/strict";
import { outputOf, ROOT, testOnBothEngines } from "../support/ward.ts";

testOnBothEngines("no codec needs a permission", async (engine) => {
  const code = `for _, name in ipairs({ "json", "yaml", "toml", "ini" }) do
    local codec = require("ward.convert")[name]
    print(codec.decode(codec.patch(codec.encode({ s = { k = "a" } }), { s = { k = "b" } })).s.k)
  end`;
  const command = [Deno.execPath(), "run", "--no-prompt", `${ROOT}/main.ts`];
  assert.equal(await outputOf(code, { command, flags: ["--engine", engine] }), "b\n".repeat(4));
});
