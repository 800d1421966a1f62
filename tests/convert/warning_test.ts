import assert from "node:assert/strict";
import { runWard } from "../support/ward.ts";

Deno.test("encode warns of a table with items and keys, but not of table.pack's count", async () => {
  const code = `local convert = require("ward.convert")
    for _, codec in ipairs({ convert.json, convert.yaml, convert.toml }) do codec.encode({ a = table.pack(1) }) end
    print(convert.json.encode({ a = { 1, k = 2 } }))`;
  const { stdout, stderr } = await runWard(["eval", "-e", code]);
  assert.equal(stdout, '{"a":[1]}\n');
  assert.match(
    stderr,
    /^.*:3: a table has both array items and the key "k" at a; only the items are written\n$/,
  );
});
