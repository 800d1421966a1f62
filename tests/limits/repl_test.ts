import assert from "node:assert/strict";
import { runWard, testOnBothEngines } from "../support/ward.ts";

testOnBothEngines("each chunk of the REPL has a budget of its own", async (engine) => {
  const within = "for _ = 1, 7000 do end print('within')\n";
  const stdin = `${within}${within}while true do end\n${within}`;
  const run = await runWard(["repl", "-i", "10000"], { engine, stdin });
  assert.deepEqual([run.code, run.stdout], [0, "within\n".repeat(3)]);
  assert.match(run.stderr, /instruction limit exceeded/);
});

testOnBothEngines("each chunk of the REPL has a timeout of its own", async (engine) => {
  const stdin = "x = 1\nwhile true do end\n('a'):rep(99):find(('a*'):rep(30) .. 'b')\nprint(x)\n";
  const run = await runWard(["repl", "-T", "500ms"], { engine, stdin });
  assert.deepEqual([run.code, run.stdout], [0, "1\n"]);
  assert.equal(run.stderr.match(/evaluation timed out/g)?.length, 2);
});
