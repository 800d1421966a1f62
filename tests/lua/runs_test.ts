/** What io and os do to a run as a whole: its end, its limits and its descriptors. */
import assert from "node:assert/strict";
import { evalLua, outputOf, Running, testOnBothEngines, WARD, withTempDir } from "../support/ward.ts";

const ON_SHUTDOWN = `require("ward.lifecycle").on_shutdown(function(c) io.write(c.reason, " ", c.code) end)`;
const inShell = (line: string) => ["sh", "-c", line, "sh", ...WARD];

testOnBothEngines("os.exit runs the shutdown callbacks, and never returns", async (engine) => {
  for (
    const [call, code] of [
      ["os.exit()", 0],
      ["pcall(os.exit, false)", 1],
      ["coroutine.wrap(function() xpcall(os.exit, print, -2, true) end)()", 254],
      [`require("ward.async").spawn(os.exit, 7):wait()`, 7],
      [`string.gsub("3", ".", os.exit)`, 3],
    ] as const
  ) {
    const run = await evalLua(`${ON_SHUTDOWN} ${call} print("went on")`, { engine });
    assert.deepEqual([run.code, run.stdout, run.stderr], [code, `requested ${code}`, ""], call);
  }
});

testOnBothEngines(
  "files and commands that are never closed get all that was written",
  (engine) =>
    withTempDir(async (cwd) => {
      for (const [ending, code] of [["", 0], ["os.exit(3)", 3], ["error('x')", 1]] as const) {
        const run = await evalLua(
          `local file = io.open("file", "w")
         require("ward.lifecycle").on_shutdown(function() file:write("c") end)
         io.popen("sleep 0.1; cat >piped", "w"):write(${code})
         file:write("a"):write("b") ${ending}`,
          { engine, cwd },
        );
        const contents = ["file", "piped"].map((name) => Deno.readTextFileSync(`${cwd}/${name}`));
        assert.deepEqual([run.code, ...contents], [code, "abc", `${code}`]);
      }
    }),
);

Deno.test("a signal ends a script that waits for a command, and its file is whole", () =>
  withTempDir(async (cwd) => {
    const code =
      `io.open("file", "w"):write("a"):write("b") local c = io.popen("sleep 100") print("on") c:read()`;
    const ward = new Running(["eval", "-e", code], { cwd });
    await ward.sees("on");
    ward.child.kill("SIGTERM");
    assert.deepEqual([(await ward.finish()).code, Deno.readTextFileSync(`${cwd}/file`)], [143, "ab"]);
  }));

Deno.test("a command that is no longer read does not hold up the exit", async () => {
  assert.equal(await outputOf(`io.popen("sleep 100") io.popen("exec yes 2>&-"):read()`), "");
});

testOnBothEngines("a failed write that nobody was told of fails the run", async (engine) => {
  const lost = (name: string) => `ward: cannot write to ${name}: No space left on device\n`;
  for (
    const [code, status, stderr] of [
      [`io.open("/dev/full", "w"):write("x")`, 1, lost("/dev/full")],
      [`io.open("/dev/full", "w"):write("x") os.exit(0)`, 1, lost("/dev/full")],
      [`io.write("x") os.exit(5)`, 5, lost("stdout")],
      [
        `assert(not io.write("x") and not io.flush() and not io.open("/dev/full", "w"):write("x"):close())`,
        0,
        "",
      ],
    ] as const
  ) {
    const run = await evalLua(code, { engine, command: inShell(`exec "$@" >/dev/full`) });
    assert.deepEqual([run.code, run.stderr], [status, stderr], code);
  }
});

const DROPPING = `
  local function put(name, text) assert(io.open(name, "w")):write(text) end
  local function drop()
    for i = 1, 300 do
      put("lines", "first\\nsecond\\n")
      for _ in io.lines("lines") do break end
      put("gone", i)
      assert(io.open("gone"):read("n") == i and os.remove("gone") and io.tmpfile())
    end
    for i = 1, 100 do assert(io.popen("echo " .. i):read("n") == i) end
  end
  local early = io.tmpfile():write("early")
  drop()
  local kept = {}
  for i = 1, 300 do kept[i] = assert(io.open("kept" .. i, "w+")):write("file ", i, "\\nrest") end
  for _, file in ipairs(kept) do file:seek("set") file:read(5) end
  string.gsub("x", ".", drop)
  for i, file in ipairs(kept) do assert(file:read("n") == i and file:write("!"):seek("set")) end
  print(kept[200]:read("a"), early:seek("set"), early:read("a"))
  -- Which are still open depends on when dropped ones were collected, but 150 cannot all be.
  local failure
  for i = 1, 150 do
    os.rename("kept" .. i + 150, "kept" .. i)
    local result = { kept[i]:write("to the wrong file") }
    if result[1] then kept[i]:flush() else failure = result end
    assert(not require("ward.fs").read("kept" .. i):find("wrong"))
  end
  print(table.unpack(failure, 1, 3))`;

testOnBothEngines(
  "dropped files do not use up the descriptors, and kept ones go on working",
  (engine) =>
    withTempDir(async (cwd) => {
      const output = await outputOf(DROPPING, { engine, cwd, command: inShell(`ulimit -n 128; exec "$@"`) });
      assert.equal(output, "file 200!rest\t0\tearly\nnil\tToo many open files\t24\n");
    }),
);

Deno.test("--trace shows changes and commands", () =>
  withTempDir(async (cwd) => {
    const code =
      `io.open("a b", "w") io.open("a b") os.rename("a b", "c") os.remove("c") os.execute("true") io.popen(":")`;
    const { stderr } = await evalLua(code, { cwd, flags: ["--trace"] });
    const actions = ["io.open 'a b' w", "os.rename 'a b' c", "os.remove c", "sh -c true", "sh -c :"];
    assert.equal(stderr, actions.map((action) => `+ (eval):1: ${action}\n`).join(""));
  }));

Deno.test("the limits hold while a file or a command is read", async () => {
  const endless = await evalLua(`io.open("/dev/zero"):read("a")`, { flags: ["--memory-limit", "20000000"] });
  assert.match(endless.stderr, /not enough memory/);
  for (
    const wait of [
      `io.popen("sleep 100"):read()`,
      `("x"):gsub(".", function() io.popen("sleep 100"):close() end)`,
    ]
  ) {
    assert.match((await evalLua(wait, { flags: ["--timeout", "0.3"] })).stderr, /timed out/);
  }
});

Deno.test("without FFI, commands still get and give their data", async () => {
  const command = WARD.flatMap((word) => word === "-A" ? ["-A", "--deny-ffi"] : word);
  const code =
    `local c = io.popen("echo a; exit 2") print(c:read(), c:close()) io.popen("cat", "w"):write("b"):close()`;
  assert.equal(await outputOf(code, { command }), "a\tnil\texit\t2\nb");
});

Deno.test("the sandbox leaves the local zone, and the files that describe the machine", async () => {
  const code =
    `print(os.date("%R %Z", 1720000000), os.date("*t", 1720000000).isdst, io.open("/proc/meminfo"):read(8))`;
  const output = await outputOf(code, {
    flags: ["--allow-read=/proc/meminfo"],
    env: { TZ: "Europe/Berlin" },
  });
  assert.equal(output, "11:46 CEST\ttrue\tMemTotal\n");
});
