import assert from "node:assert/strict";
import { ENGINES, type Finished, type Options, ROOT, runWard } from "../support/ward.ts";

export const SMOKE = `${ROOT}/tests/packaging/smoke.lua`;
const LUA_VERSIONS = { fengari: "Lua 5.3", lua54: "Lua 5.4" };

/** The stdout of a command that must succeed. */
export async function succeed(command: string[], options: Deno.CommandOptions = {}): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(command[0], {
    args: command.slice(1),
    ...options,
  }).output();
  assert.ok(success, `${command.join(" ")}\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

export async function pack(output: string): Promise<string> {
  await succeed([Deno.execPath(), "task", "pack", output], { cwd: ROOT });
  return output;
}

/** The words that run a command with these variables and no others. */
export function withOnly(variables: Record<string, string>, ...command: string[]): string[] {
  return ["/usr/bin/env", "-i", ...Object.entries(variables).map((pair) => pair.join("=")), ...command];
}

export function assertPrinted({ code, stdout, stderr }: Finished, expected: string): void {
  assert.deepEqual({ code, stdout, stderr }, { code: 0, stdout: expected, stderr: "" });
}

export async function assertSmokePasses(options: Options): Promise<void> {
  for (const engine of ENGINES) {
    assertPrinted(await runWard(["run", "--engine", engine, SMOKE], options), `${LUA_VERSIONS[engine]}\n`);
  }
}

/** Files that Deno would obey, or choke on. */
export function writeForeignProject(directory: string): void {
  for (const name of ["deno.json", "deno.lock", "package.json", "tsconfig.json"]) {
    Deno.writeTextFileSync(`${directory}/${name}`, "{ not JSON");
  }
  Deno.writeTextFileSync(`${directory}/.npmrc`, "registry=not a URL\n[\0");
}
