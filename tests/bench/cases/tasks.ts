import type { Cases } from "../harness.ts";
import { ENGINES } from "../../support/ward.ts";

const SLEEPERS = `
  local async, time = require("ward.async"), require("ward.time")
  local tasks, woken = {}, 0
  for i = 1, 10000 do
    tasks[i] = async.spawn(function() time.sleep(1):wait(); woken = woken + 1 end)
  end
  for _, task in ipairs(tasks) do task:wait() end
  print(woken)`;

export default {
  sleepers: ({ ward, compare }) =>
    compare("10,000 tasks that each sleep a second", [
      { name: "one sleep 1", argv: ["sh", "-c", "sleep 1; echo 10000"] },
      ...ENGINES.map((engine) => ({
        name: `ward ${engine}`,
        argv: [...ward, "eval", "--engine", engine, "-e", SLEEPERS],
      })),
    ], { runs: 3, expect: "10000" }),
} satisfies Cases;
