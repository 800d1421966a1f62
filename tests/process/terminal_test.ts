import assert from "node:assert/strict";
import { KEYS, Terminal } from "../support/terminal.ts";
import { ROOT, testOnBothEngines } from "../support/ward.ts";
import { assertAllEnd, PRELUDE } from "./support.ts";

const cwd = ROOT;
const CALLBACK = `require("ward.lifecycle").on_shutdown(function() print("callback") end)`;

testOnBothEngines("a child of run() gets the real terminal, even with a timeout", async (engine) => {
  const script =
    "[ -t 0 -a -t 1 -a -t 2 ] && stty -echo && echo ask && read a </dev/tty && stty echo && echo got $a";
  const terminal = new Terminal(["eval", "-e", `${PRELUDE} sh("${script}"):timeout(600):run()`], {
    engine,
    cwd,
  });
  await terminal.sees("ask");
  terminal.send(`word${KEYS.enter}`);
  const { code, output } = await terminal.finish();
  assert.deepEqual([code, output], [0, "ask\r\ngot word\r\n"]);
});

const PLACES = {
  "run": `sh(FAMILY):run()`,
  "wait": `sh(FAMILY):spawn({ stdout = false }):wait()`,
  "a gsub callback": `string.gsub("x", ".", function() sh(FAMILY):run() print("went on") end)`,
};
for (const [place, start] of Object.entries(PLACES)) {
  testOnBothEngines(`Ctrl-C in ${place} stops the children and the script`, async (engine) => {
    const terminal = new Terminal(["eval", "-e", `${PRELUDE} ${CALLBACK} ${start} print("went on")`], {
      engine,
      cwd,
    });
    await terminal.sees("\n");
    terminal.send(KEYS.ctrlC);
    const { code, output } = await terminal.finish();
    assert.equal(code, 130);
    assert.match(output, /^[\d ]+\r\n\^Ccallback\r\n$/);
    await assertAllEnd(output, 4);
  });
}

testOnBothEngines("a child gets Ctrl-C once, and time to clean up", async (engine) => {
  const script = "trap 'echo interrupted' INT; echo ready; read line; sleep 0.3; echo tidied";
  const terminal = new Terminal(["eval", "-e", `${PRELUDE} ${CALLBACK} sh("${script}"):run()`], {
    engine,
    cwd,
  });
  await terminal.sees("ready");
  terminal.send(KEYS.ctrlC);
  await terminal.sees("interrupted");
  terminal.send(KEYS.ctrlD);
  const { code, output } = await terminal.finish();
  assert.deepEqual([code, output.replace("^C", "")], [130, "ready\r\ninterrupted\r\ntidied\r\ncallback\r\n"]);
});

testOnBothEngines("Ctrl-C is passed on to a child that has left the foreground", async (engine) => {
  const script = "trap 'echo interrupted; exit' INT; echo ready; sleep 600 & wait";
  const code = `${PRELUDE} cmd("setsid", "sh", "-c", "${script}"):run()`;
  const terminal = new Terminal(["eval", "-e", code], { engine, cwd });
  await terminal.sees("ready");
  terminal.send(KEYS.ctrlC);
  assert.equal((await terminal.finish()).output, "ready\r\n^Cinterrupted\r\n");
});
