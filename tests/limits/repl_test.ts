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
  const runWithin = async (ms: number) => {
    const run = await runWard(["repl", "-T", `${ms}ms`], { engine, stdin });
    return { ...run, timeouts: run.stderr.match(/evaluation timed out/g)?.length ?? 0 };
  };
  // On a slow machine the two quick chunks may time out as well, and need a longer limit.
  let run = await runWithin(250);
  for (let ms = 1000; run.timeouts > 2 && ms <= 16_000; ms *= 4) run = await runWithin(ms);
  assert.deepEqual([run.code, run.stdout], [0, "1\n"]);
  assert.equal(run.timeouts, 2);
});
