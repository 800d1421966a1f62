import type { Bench, Cases } from "../harness.ts";
import { ENGINES } from "../../support/ward.ts";

interface Race {
  title: string;
  bash: string;
  /** Has `process` in scope. */
  lua: string;
  expect: string;
  target: number;
  runs: number;
}

function besideBash({ title, bash, lua, expect, target, runs }: Race): (bench: Bench) => Promise<void> {
  const code = `local process = require("ward.process") ${lua}`;
  return ({ ward, compare }) =>
    compare(title, [
      { name: "bash", argv: ["bash", "-c", bash] },
      ...ENGINES.map((name) => ({ name, argv: [...ward, "eval", "--engine", name, "-e", code], target })),
    ], { runs, expect });
}

export default {
  commands: besideBash({
    title: "500 captured /bin/true",
    bash: `n=0; for ((i = 0; i < 500; i++)); do out=$(/bin/true) && ((++n)); done; echo $n`,
    lua: `local n = 0
      for _ = 1, 500 do if process.cmd("/bin/true"):output().ok then n = n + 1 end end
      print(n)`,
    expect: "500",
    target: 1.1,
    runs: 7,
  }),
  lines: besideBash({
    title: "A million lines from a child",
    bash: `n=0; while IFS= read -r line; do ((n += \${#line})); done < <(seq 1000000); echo $n`,
    lua: `local n = 0
      for line in process.cmd("seq", 1000000):spawn():stdout_lines() do n = n + #line end
      print(n)`,
    expect: "5888896",
    target: 0.5,
    runs: 3,
  }),
  each_line: besideBash({
    title: "A million lines through each_line",
    bash: `n=0; while IFS= read -r line; do ((n += \${#line})); done < <(seq 1000000); echo $n`,
    lua: `local n = 0
      process.cmd("seq", 1000000):each_line(function(line) n = n + #line end)
      print(n)`,
    expect: "5888896",
    target: 0.5,
    runs: 3,
  }),
  pipeline: besideBash({
    title: "2 GB through two stages",
    bash: `head -c 2000000000 /dev/zero | wc -c`,
    lua: `local pipeline = process.cmd("head", "-c", 2000000000, "/dev/zero") | process.cmd("wc", "-c")
      pipeline:run()`,
    expect: "2000000000",
    target: 1.2,
    runs: 5,
  }),
  concurrent: besideBash({
    title: "200 concurrent sleep 1",
    bash: `for ((i = 0; i < 200; i++)); do sleep 1 & done; wait; echo $i`,
    lua: `local async, tasks, n = require("ward.async"), {}, 0
      for i = 1, 200 do tasks[i] = async.spawn(function() return process.cmd("sleep", 1):run() end) end
      for _, task in ipairs(tasks) do if task:wait().ok then n = n + 1 end end
      print(n)`,
    expect: "200",
    target: 1.25,
    runs: 3,
  }),
} satisfies Cases;
