import assert from "node:assert/strict";
import { processState } from "../../runtime/os/process_table.ts";
import { KEYS, Terminal } from "../support/terminal.ts";
import { type Engine, eventually, testOnBothEngines, withTempDir } from "../support/ward.ts";

class Session extends Terminal {
  /** Types a line and waits for `shown`, which its echo must not hold, and then for the prompt. */
  async enter(keys: string, shown = "\n"): Promise<void> {
    this.send(keys + KEYS.enter);
    await this.sees(shown.replaceAll("\n", "\r\n"));
    await this.sees("\x1b[0J> ");
  }

  async interrupt(code: string): Promise<void> {
    this.send(`local function go() print("on" .. "ward") end ${code}${KEYS.enter}`);
    await this.sees("onward");
    this.send(KEYS.ctrlC);
    await this.sees("ward: interrupted");
    await this.sees("> ");
  }
}

function inSession(engine: Engine, flags: string[], body: (repl: Session, cwd: string) => Promise<void>) {
  return withTempDir(async (cwd) => {
    const repl = new Session(["repl", ...flags], { engine, cwd, env: { XDG_STATE_HOME: cwd } });
    await repl.sees("> ");
    await body(repl, cwd);
    repl.send(KEYS.ctrlD);
    const { code, isRestored, output } = await repl.finish();
    assert.deepEqual([code, isRestored], [0, true], output);
  });
}

for (const flags of [[], ["--sandbox"]]) {
  testOnBothEngines(
    `Ctrl-C drops a line or stops a chunk, and keeps the rest ${flags}`,
    (engine) =>
      inSession(engine, flags, async (repl) => {
        await repl.enter(
          `local kept, time, async = 40, require("ward.time"), require("ward.async"); global = 2`,
        );
        await repl.enter(
          `kept = 0${KEYS.ctrlC}do kept = 1${KEYS.enter}global = ${KEYS.ctrlC}kept + global`,
          "42\n",
        );
        await repl.enter(
          "local channel = async.channel(); local old = async.spawn(function() return channel:wait() end)",
        );
        for (
          const code of [
            "go() while true do end",
            "go() time.sleep(600):wait()",
            "go() while true do pcall(function() while true do end end) end",
            "go() table.sort({ 1, 2 }, function() while true do pcall(string.rep, 'x', 9) end end)",
            "go() io.read()",
            "async.spawn(function() go() while true do time.sleep(0.01):wait() ticked = true end end):wait()",
          ]
        ) await repl.interrupt(code);
        await repl.enter(
          "ticked = nil; time.sleep(0.1):wait(); channel:send(kept + global); return old:wait(), ticked",
          "42\tnil\n",
        );
      }),
  );
}

testOnBothEngines(
  "Ctrl-C ends a command with its descendants, and mends the terminal",
  (engine) =>
    inSession(engine, [], async (repl, cwd) => {
      const pidIn = (file: string) => Number(Deno.readTextFileSync(`${cwd}/${file}`));
      await repl.enter(
        `local child = require("ward.process").cmd("sleep", "600"):spawn()`,
      );
      await repl.enter(`${KEYS.ctrlC}os.execute("sleep 0.1; kill -0 " .. child:pid())`, "true\texit\t0\n");
      await repl.enter(`require("ward.lifecycle").on("INT", function() handled = true end)`);
      await repl.interrupt(
        `os.execute("stty -echo; setsid sleep 600 & echo $! >pid; echo on''ward; sleep 600") after = 1`,
      );
      await eventually(() => processState(pidIn("pid")).hasEnded, "the descendant's end");
      await repl.enter("handled, after", "true\tnil\n");
      await repl.enter(`local async = require("ward.async"); local gate = async.channel()`);
      await repl.enter(`async.spawn(function() gate:wait()() while true do end end)`);
      // The busy task never gives this chunk its turn back.
      await repl.interrupt(`gate:send(go) require("ward.time").sleep(0.01):wait()`);
      await repl.enter("6 * 7", "42\n");
    }),
);

Deno.test("TERM and HUP end the REPL in a chunk, after an interrupt too", () =>
  withTempDir(async (cwd) => {
    for (const signal of ["SIGTERM", "SIGHUP"] as const) {
      const repl = new Session(["repl"], { env: { XDG_STATE_HOME: cwd } });
      await repl.sees("> ");
      await repl.enter(`require("ward.lifecycle").on_shutdown(function(c) print("by " .. c.reason) end)`);
      await repl.interrupt("go() while true do end");
      repl.send(`print(6 * 7) while true do end${KEYS.enter}`);
      await repl.sees("42\r\n");
      repl.child.kill(signal);
      const ended = await repl.finish();
      assert.deepEqual([ended.signal, ended.isRestored, ended.output.includes("by signal")], [
        signal,
        true,
        true,
      ]);
    }
  }));

testOnBothEngines(
  "an expression shows its values, tables readably",
  (engine) =>
    inSession(engine, [], async (repl) => {
      for (
        const [typed, shown] of [
          ["1 + 1, nil, ('a'):upper()", "2\tnil\tA\n"],
          ["1 +\r{ 7 } and 0 or\r=\x03{\r6 * 7 }", "{ 42 }\n"],
          [
            `={b={1,"x\\n"},a=1.5,[5]=true,["end"]={},"\\255"}`,
            `{ "\\xFF", [5] = true, a = 1.5, b = { 1, "x\\n" }, ["end"] = {} }\n`,
          ],
          ["local s={1} local t={s,s} t.me=t return t", "{ { 1 }, { 1 }, me = <cycle> }\n"],
          ["{setmetatable({},{__tostring=function() return 'own' end})}", "{ own }\n"],
          ["{{{{{{{1}}}}}}}", "{ { { { { { {...} } } } } } }\n"],
          ["{('é'):rep(300)}", `é"... (600 bytes)\n}\n`],
          ["big={} for i=1,5000 do big[i]=i end return big", "  99,\n  100,\n  ... (4900 more)\n}\n"],
          ["table, tostring = nil return {2^1}", "{ 2.0 }\n"],
          ["x = = 1", "ward: (repl):1: unexpected symbol near '='"],
        ]
      ) await repl.enter(typed, shown);
    }),
);

testOnBothEngines(
  "Tab completes names, fields and methods, and runs no code of the user's",
  (engine) =>
    inSession(engine, [], async (repl) => {
      await repl.enter(
        `local kept_local, c = { inner = { deep_field = 6 * 7 } }, require("ward.process").cmd("true")`,
      );
      await repl.enter(
        `trap = setmetatable({}, { __index = function() ran = true end }) do local kept_not end`,
      );
      await repl.enter(`setmetatable(_G, getmetatable(trap)) r = c:run() ran = false`);
      for (
        const [typed, shown] of [
          ["kept_\t.in\t.de\t", "42\n"],
          ["'n' ..tostr\t(1)", "n1\n"],
          ["c:outp\t().co\tde", "0\n"],
          ["r:is_\t(), r.cod\t, io.type(io.stdo\t), ('a'):upp\t()", "true\t0\tfile\tA\n"],
          [`package.loaded["ward.crypto"].sha256_\t ~= nil`, "true\n"],
          [`require("ward.convert.js\t").deco\t("[7]")`, "{ 7 }\n"],
          ["math.m\tax(1, 2)", "max         maxinteger  min         mininteger  modf\n"],
          ["\x15trap.a.\t\x15trap:\t\x15absent.\t\x15\tran", "false\n"],
        ]
      ) await repl.enter(typed, shown);
    }),
);
