import assert from "node:assert/strict";
import { ENGINES, lacks, ROOT, runWard } from "../support/ward.ts";

const HERE = `${ROOT}/tests/convert/yaml_reader`;
const FILES = ["compose", "manifests", "playbook"].map((name) => `${HERE}/${name}.yaml`);
/** Debian's, which has python3-yaml. */
const PYTHON = "/usr/bin/python3";

Deno.test("PyYAML reads what was asked for after random edits, moves and renames", {
  ignore: lacks("python3"),
}, async () => {
  let steps = "";
  for (const [seed, engine] of ENGINES.entries()) {
    const run = await runWard(["run", `${HERE}/edit.lua`, `${seed + 1}`, "200", ...FILES], { engine });
    assert.equal(run.stderr, "");
    steps += run.stdout;
  }
  const { stdout, stderr } = await runWard([`${HERE}/check.py`], { command: [PYTHON], stdin: steps });
  assert.equal(stderr, "");
  const { count, wrong } = JSON.parse(stdout);
  assert.deepEqual(wrong.slice(0, 3), []);
  assert.ok(count > 500, `only ${count} edits were made`);
});
