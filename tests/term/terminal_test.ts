/** Questions and progress on a real pseudo-terminal. */
import assert from "node:assert/strict";
import { WARD_WITHOUT_FFI } from "../io/support.ts";
import { KEYS, QUIET_WARD, Terminal, type TerminalOptions } from "../support/terminal.ts";
import { testOnBothEngines } from "../support/ward.ts";

const FRAME = "\r\x1b[2K";

function onTerminal(code: string, options: TerminalOptions = {}): Terminal {
  return new Terminal([
    "eval",
    "-e",
    `local term, time = require("ward.term"), require("ward.time")\n${code}`,
  ], options);
}

/** With the seconds, which depend on the machine's load, set to 0. */
async function shownBy(code: string, options: TerminalOptions = {}): Promise<string> {
  return (await onTerminal(code, options).finish()).output.replace(/ \d+s\b/g, " 0s");
}

testOnBothEngines("questions can be edited, and asked again after Ctrl-D", async (engine) => {
  const terminal = onTerminal(
    `print(term.isatty(), term.isatty("STDIN"), term.isatty("stderr"))
    print(term.prompt("Name?")())
    print("<" .. term.prompt("Again?")() .. ">")
    print("<" .. term.choose({ question = "Pick", choices = { "a", "b" } })() .. ">")`,
    { engine },
  );
  for (
    const [shown, keys] of [
      ["true\ttrue\ttrue\r\nName? ", KEYS.ctrlD],
      ["\r\nnil\r\nAgain? ", `Adx${KEYS.backspace}a\r`],
      ["<Ada>\r\nPick\r\n  1) a\r\n  2) b\r\nSelect 1-2: ", "9\r"],
      ["9\r\nSelect 1-2: ", "2\r"],
      ["2\r\n<b>", ""],
    ]
  ) {
    await terminal.sees(shown);
    terminal.send(keys);
  }
  assert.equal((await terminal.finish()).code, 0);
});

Deno.test("a child gets the lines typed after a question that timed out", async () => {
  const terminal = onTerminal(`pcall(time.timeout(term.prompt("Quick?"), 0.02))
    require("ward.process").cmd("sh", "-c", 'echo ready; sleep 0.2; read -r line; echo "<$line>"'):run()`);
  await terminal.sees("Quick? \r\nready");
  terminal.send("mine\r");
  await terminal.sees("<mine>");
  await terminal.finish();
});

for (const [name, ward] of [["with FFI", QUIET_WARD], ["without FFI", WARD_WITHOUT_FFI]] as const) {
  for (const stdin of ["the terminal", "a pipe"]) {
    Deno.test(`a password is read unseen from the terminal when stdin is ${stdin}, ${name}`, async () => {
      const command = stdin === "a pipe" ? ["sh", "-c", 'echo piped | "$@"', "sh", ...ward] : [...ward];
      const terminal = onTerminal(
        `print(term.password("Secret:")() == " pä ss ") print(term.password({ prompt = "More:" })())`,
        { command, engine: stdin === "a pipe" ? "lua54" : "fengari" },
      );
      await terminal.sees("Secret: ");
      assert.ok(terminal.modes().includes("-echo"));
      terminal.send(`wrong${KEYS.ctrlU} pä sx${KEYS.backspace}s \r`);
      await terminal.sees("More: ");
      terminal.send(KEYS.ctrlD);
      const { code, output, isRestored } = await terminal.finish();
      assert.deepEqual({ code, output, isRestored }, {
        code: 0,
        output: "Secret: \r\ntrue\r\nMore: \r\nnil\r\n",
        isRestored: true,
      });
    });
  }

  Deno.test(`Ctrl-C at a password restores the terminal, ${name}`, async () => {
    const terminal = onTerminal(`term.password("Secret:")()`, { command: [...ward] });
    await terminal.sees("Secret: ");
    terminal.send(`half${KEYS.ctrlC}`);
    const { code, output, isRestored } = await terminal.finish();
    assert.deepEqual({ code, output, isRestored }, { code: 130, output: "Secret: \r\n", isRestored: true });
  });
}

for (const [signal, status] of [["SIGTERM", 143], ["SIGHUP", 129]] as const) {
  Deno.test(`${signal} at a password restores the terminal`, async () => {
    const terminal = onTerminal(`term.password("Secret:")()`);
    await terminal.sees("Secret: ");
    terminal.child.kill(signal);
    const { code, isRestored } = await terminal.finish();
    assert.deepEqual({ code, isRestored }, { code: status, isRestored: true });
  });
}

testOnBothEngines("a password left pending at an error does not hold up the exit", async (engine) => {
  const terminal = onTerminal(
    `require("ward.async").spawn(function() term.password("Secret:")() end) time.sleep(0.05):wait() error("boom")`,
    { engine },
  );
  const { code, output, isRestored } = await terminal.finish();
  assert.match(output, /^Secret: .*boom/s);
  assert.deepEqual({ code, isRestored }, { code: 1, isRestored: true });
});

Deno.test("half a password that timed out does not reach the next question", async () => {
  const terminal = onTerminal(
    `pcall(time.timeout(term.password("Secret:"), 1)) print("<" .. term.prompt("Name?")() .. ">")`,
  );
  await terminal.sees("Secret: ");
  terminal.send("half");
  await terminal.sees("Name? ");
  terminal.send("Ada\r");
  assert.match((await terminal.finish()).output, /Name\? Ada\r\n<Ada>/);
});

testOnBothEngines("progress draws a bar or a spinner", async (engine) => {
  const shown = await shownBy(
    `local bar = term.progress({ total = 5, width = 3, message = "Copy " })
    time.sleep(0.06):wait() bar:tick(2) bar:tick(9) bar:total(0) bar:finish("Done") bar:finish("again") bar:message("late")
    local spinner = term.progress({ stream = "STDOUT" })
    for _ = 1, 4 do spinner:message("m") end spinner:finish()`,
    { engine },
  );
  assert.deepEqual(shown.split(FRAME), [
    "",
    "Copy [####------] 2/5 (40%) 0s",
    "Copy [##########] 5/5 (100%) 0s",
    "Copy [##########] 1/1 (100%) 0s",
    "Done[##########] 1/1 (100%) 0s\r\n",
    ...["m| 0s", "m/ 0s", "m- 0s", "m\\ 0s", "m| 0s\r\n"],
  ]);
});

Deno.test("progress draws at most every 50 ms, and stays within a narrow terminal", async () => {
  const shown = await shownBy(
    `local start, bar = time.instant_now(), term.progress({ total = 20000, message = ("long "):rep(20) })
    for i = 1, 10000 do bar:value(i) bar:tick() end bar:finish() term.print(start:elapsed():millis())`,
    { columns: 50 },
  );
  const [frames, elapsed] = shown.split("\r\n");
  assert.ok(frames.split(FRAME).length <= Number(elapsed) / 50 + 3);
  assert.match(frames.split(FRAME).at(-1)!, /^long long lon?g?\.\.\.\[#####-----\] 10001\/20000 \(50%\) 0s$/);
});

Deno.test("a log record, an error and the exit each end an unfinished progress line", async () => {
  const code = `local bar = term.progress() bar:message("a") require("ward.log").warn("w") bar:message("b")`;
  // deno-lint-ignore no-control-regex -- the level's colour
  assert.match(await shownBy(code), /a\| 0s\r\n[^ ]+ [^ ]+Z \x1b\[33mWARN \x1b\[0m w\r\n.*b\/ 0s\r\n$/s);
  assert.match(await shownBy(`${code} error("boom")`), /b\/ 0s\r\nward: /);
});

Deno.test("NO_COLOR turns off colour and animation, but not term.ansi", async () => {
  const shown = await shownBy(
    `require("ward.log").info(#term.ansi.red)
    local spinner = term.progress({ message = term.ansi.red .. "m" .. term.ansi.reset })
    for _ = 1, 3 do time.sleep(0.06):wait() spinner:tick() end`,
    { env: { NO_COLOR: "1" } },
  );
  assert.equal(shown.replace(/^.*Z /, ""), `INFO  5\r\n${FRAME}m| 0s\r\n`);
});
