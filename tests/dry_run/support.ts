import { snapshot } from "../permissions/scene.ts";
import assert from "node:assert/strict";
import { HEAD, lay } from "../script/support.ts";
import { type Finished, type Options, runWard } from "../support/ward.ts";

export const PRELUDE = `${HEAD} local ward = require("ward") local fs = ward.fs `;

/** Runs `code` dry as job.lua in `cwd`, and fails if anything there has changed. */
export async function runDry(
  cwd: string,
  code: string,
  options: Options & { flags?: string[] } = {},
): Promise<Finished> {
  lay(cwd, { "job.lua": PRELUDE + code });
  const before = snapshot(cwd);
  const finished = await runWard(["run", "-n", ...options.flags ?? [], "job.lua"], { cwd, ...options });
  assert.deepEqual(snapshot(cwd), before);
  return finished;
}

export function lines(...texts: string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}
