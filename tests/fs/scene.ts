/** Runs Lua in a temporary directory that a shell script has prepared. */
import assert from "node:assert/strict";
import {
  evalLua,
  exists,
  type Finished,
  type Options,
  Running,
  testOnBothEngines,
  WARD,
  withTempDir,
} from "../support/ward.ts";

const PRELUDE = `local ward = require("ward"); local fs, async, time = ward.fs, ward.async, ward.time; `;

type RunOptions = Options & { flags?: string[] };

export class Scene {
  constructor(readonly directory: string, readonly options: Options) {}

  /** The trimmed output of a shell script, which must succeed. */
  sh(script: string): string {
    const { success, stdout, stderr } = new Deno.Command("bash", {
      args: ["-ec", script],
      cwd: this.directory,
    })
      .outputSync();
    assert.ok(success, new TextDecoder().decode(stderr));
    return new TextDecoder().decode(stdout).trim();
  }

  run(code: string, options: RunOptions = {}): Promise<Finished> {
    return evalLua(PRELUDE + code, { ...this.options, ...options });
  }

  /** The printed lines of code that must succeed silently. */
  async lines(code: string, options: RunOptions = {}): Promise<string[]> {
    const { code: status, stdout, stderr } = await this.run(code, options);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    return stdout.trimEnd().split("\n");
  }

  start(code: string): Running {
    return new Running(["eval", "-e", PRELUDE + code], this.options);
  }
}

export function testScene(name: string, body: (scene: Scene) => Promise<void>, ignore = false): void {
  testOnBothEngines(name, (engine) => withTempDir((cwd) => body(new Scene(cwd, { engine, cwd }))), ignore);
}

/** Starts Ward with these of Deno's permissions only. */
export function permitted(...flags: string[]): Options {
  return { command: WARD.flatMap((word) => word === "-A" ? flags : word) };
}

export const IS_ROOT = Deno.uid() === 0;
/** No file can grow past 1 MiB, which to a writer is a full disk. */
export const CRAMPED = {
  command: ["bash", "-c", `trap "" XFSZ; ulimit -f 1024; exec "$@"`, "bash", ...WARD],
};
/** Without its capabilities, root is bound by permissions like any owner. */
export const UNPRIVILEGED = { command: IS_ROOT ? ["setpriv", "--bounding-set=-all", ...WARD] : WARD };

export const lacksSecondDevice = !exists("/dev/shm") ||
  Deno.statSync("/dev/shm").dev === Deno.statSync(Deno.env.get("TMPDIR") ?? "/tmp").dev;

export async function withOtherDevice(scene: Scene, body: () => Promise<void>): Promise<void> {
  const other = Deno.makeTempDirSync({ dir: "/dev/shm", prefix: "ward-test-" });
  try {
    Deno.symlinkSync(other, `${scene.directory}/other`);
    await body();
  } finally {
    Deno.removeSync(other, { recursive: true });
  }
}

export function withUmask(mask: string): Options {
  return { command: ["sh", "-c", `umask ${mask}; exec "$@"`, "sh", ...WARD] };
}
