import assert from "node:assert/strict";
import { eventually } from "../support/ward.ts";

/** Lua that defines `process`, `cmd`, `sh` and `FAMILY`; run it in the checkout. */
export const PRELUDE = `
  local process, helpers = require("ward.process"), require("tests.process.helpers")
  local cmd, sh, FAMILY = process.cmd, helpers.sh, helpers.FAMILY
`;

export function isRunning(pid: string): boolean {
  try {
    return !/\) [ZX] /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}

/** `text` must hold `count` process ids, and each of those must end. */
export async function assertAllEnd(text: string, count: number): Promise<void> {
  const pids = text.match(/\d+/g) ?? [];
  assert.equal(pids.length, count, text);
  await eventually(() => !pids.some(isRunning), `the end of ${pids}`);
}
