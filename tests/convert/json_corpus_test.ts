import assert from "node:assert/strict";
import { resolve } from "node:path";
import { exists, outputOf, ROOT, testOnBothEngines } from "../support/ward.ts";

const CORPUS = resolve(ROOT, Deno.env.get("WARD_TEST_CORPUS") ?? "../shared/corpus", "json");

testOnBothEngines("every JSON file of the corpus decodes as JSON.parse reads it", async (engine) => {
  const output = await outputOf(
    `local fs, json = require("ward.fs"), require("ward.convert.json")
     local values = {}
     for _, path in ipairs(fs.glob("*.json")) do values[path] = json.decode(fs.read(path)) end
     print(json.encode(values))`,
    { engine, cwd: CORPUS },
  );
  const decoded = Object.entries(JSON.parse(output));
  assert.ok(decoded.length > 90);
  for (const [name, value] of decoded) {
    assert.deepEqual(value, JSON.parse(Deno.readTextFileSync(`${CORPUS}/${name}`)), name);
  }
}, !exists(CORPUS));
