import assert from "node:assert/strict";
import { formatElapsed } from "../../modules/log/elapsed.ts";
import { evalLua } from "../support/ward.ts";

Deno.test("elapsed time is written in the largest unit it reaches", () => {
  for (
    const [milliseconds, text] of [
      [0.00064, "640 ns"],
      [0.0879, "87 us"],
      [12.345, "12.345 ms"],
      [4250, "4.250 s"],
      [59_999.9, "59.999 s"],
      [125_000, "2m05.000s"],
      [3_725_000, "1h02m05.000s"],
      [262_925_000, "3d 01h02m05.000s"],
    ] as const
  ) assert.equal(formatElapsed(milliseconds), text);
});

Deno.test("WARD_LOG is the starting threshold, and alone governs Ward's own messages", async () => {
  const code = `local log = require("ward.log")
    log.debug("m") log.info("m") log.set_level("fatal") require("ward.env").export("A", "1")`;
  for (const [WARD_LOG, levels] of [["debug", "DEBUG INFO WARN"], ["DEBUG", "INFO WARN"], ["error", ""]]) {
    const { stdout, stderr } = await evalLua(code, { env: { WARD_LOG } });
    assert.equal(stdout, "");
    assert.equal([...stderr.matchAll(/Z (\w+)/g)].map((match) => match[1]).join(" "), levels);
  }
});
