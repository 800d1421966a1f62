/** Runs Ward as a real process. */
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/\/$/, "");
export const ENGINES = ["fengari", "lua54"] as const;
export type Engine = typeof ENGINES[number];

const BUNDLE = Deno.env.get("WARD_TEST_BUNDLE");

export const WARD_FROM_SOURCE = [Deno.execPath(), "run", "-A", `${ROOT}/main.ts`];
/** The words that start Ward. The whole suite starts it thousands of times, and so takes a bundle. */
export const WARD = BUNDLE ? WARD_FROM_SOURCE.with(-1, `${ROOT}/${BUNDLE}/embedded.js`) : WARD_FROM_SOURCE;

const GIVE_UP_MS = 60_000;

export interface Options {
  engine?: Engine;
  stdin?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
  /** Replaces `WARD`. */
  command?: string[];
  /** When a run counts as hung, and is killed. */
  giveUpMs?: number;
}

export interface Finished {
  code: number;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** A running Ward. Its stdin stays open until `finish`, unless `options.stdin` gives it all. */
export class Running {
  stdout = "";
  stderr = "";
  readonly child: Deno.ChildProcess;
  readonly #stdin: WritableStreamDefaultWriter<Uint8Array>;
  readonly #done: Promise<Finished>;
  #hasEnded = false;

  constructor(
    args: string[],
    { engine, stdin, cwd, env, command = WARD, giveUpMs = GIVE_UP_MS }: Options = {},
  ) {
    this.child = new Deno.Command(command[0], {
      args: [...command.slice(1), ...args],
      cwd,
      env: { WARD_ENGINE: engine ?? "auto", ...env },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    this.#stdin = this.child.stdin.getWriter();
    if (stdin !== undefined) this.send(stdin).then(() => this.closeStdin());
    this.#done = this.#collect(giveUpMs);
  }

  /** Ward may exit without reading its input, so a failed write is no error. */
  async send(data: string | Uint8Array): Promise<void> {
    await this.#stdin.write(typeof data === "string" ? new TextEncoder().encode(data) : data).catch(() => {});
  }

  async closeStdin(): Promise<void> {
    await this.#stdin.close().catch(() => {});
  }

  /** Resolves once stdout holds `text`. */
  async sees(text: string): Promise<void> {
    await eventually(() => this.stdout.includes(text) || this.#hasEnded);
    assert.ok(this.stdout.includes(text), `ended without printing ${text}:\n${this.stdout}${this.stderr}`);
  }

  /** Waits for the exit, with stdin left as it is. */
  async finish(): Promise<Finished> {
    const finished = await this.#done;
    await this.closeStdin();
    return finished;
  }

  async #collect(giveUpMs: number): Promise<Finished> {
    const timer = setTimeout(() => this.child.kill("SIGKILL"), giveUpMs);
    const gather = async (name: "stdout" | "stderr") => {
      for await (const text of this.child[name].pipeThrough(new TextDecoderStream())) this[name] += text;
    };
    const [{ code, signal }] = await Promise.all([this.child.status, gather("stdout"), gather("stderr")]);
    clearTimeout(timer);
    this.#hasEnded = true;
    return { code, signal, stdout: this.stdout, stderr: this.stderr };
  }
}

export function runWard(args: string[], options: Options = {}): Promise<Finished> {
  return new Running(args, { stdin: "", ...options }).finish();
}

/** `ward eval FLAGS -e CODE`. */
export function evalLua(code: string, options: Options & { flags?: string[] } = {}): Promise<Finished> {
  return runWard(["eval", ...options.flags ?? [], "-e", code], options);
}

/** The stdout of `code`, which must succeed silently. */
export async function outputOf(code: string, options: Options & { flags?: string[] } = {}): Promise<string> {
  const { code: status, stdout, stderr } = await evalLua(code, options);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

export function testOnBothEngines(
  name: string,
  body: (engine: Engine) => Promise<void>,
  ignore = false,
): void {
  for (const engine of ENGINES) Deno.test({ name: `${name} [${engine}]`, ignore, fn: () => body(engine) });
}

export async function withTempDir<T>(body: (directory: string) => Promise<T> | T): Promise<T> {
  const directory = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "ward-test-" }));
  try {
    return await body(directory);
  } finally {
    Deno.removeSync(directory, { recursive: true });
  }
}

export async function eventually(
  condition: () => boolean | Promise<boolean>,
  what = "the condition",
): Promise<void> {
  const deadline = Date.now() + GIVE_UP_MS;
  while (!await condition()) {
    assert.ok(Date.now() < deadline, `gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

/** For a test's `ignore`: true if one of the programs is not installed, which under WARD_TEST_NO_SKIP throws. */
export function lacks(...programs: string[]): boolean {
  const directories = `${Deno.env.get("PATH")}:/usr/sbin:/sbin`.split(":");
  const missing = programs.filter((name) => !directories.some((directory) => exists(`${directory}/${name}`)));
  if (missing.length === 0) return false;
  assert.ok(!Deno.env.get("WARD_TEST_NO_SKIP"), `${missing} is not installed, and WARD_TEST_NO_SKIP is set`);
  console.log(`skipping tests that need ${missing}`);
  return true;
}

export function exists(path: string): boolean {
  try {
    return Boolean(Deno.lstatSync(path));
  } catch {
    return false;
  }
}

/** Paths below a folder of the checkout, relative to the checkout and sorted. */
export function filesBelow(folder: string): string[] {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesBelow(`${folder}/${name}`) : [`${folder}/${name}`])
    .sort();
}
