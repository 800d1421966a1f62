/** Runs a command on a real pseudo-terminal, which is its controlling terminal. Linux only. */
import assert from "node:assert/strict";
import { adoptDescriptor, type Descriptor } from "../../runtime/os/descriptor.ts";
import { checked, cString, libcSymbols } from "../../runtime/base/libc.ts";
import { isReadable } from "../../runtime/os/readiness.ts";
import { eventually, type Options, WARD } from "./ward.ts";

const libc = libcSymbols({
  open: { parameters: ["buffer", "i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname: { parameters: ["i32"], result: "pointer" },
});
/** O_RDWR, O_NOCTTY and O_CLOEXEC. */
const OPEN_FLAGS = 0x2 | 0x100 | 0x80000;
const GIVE_UP_MS = 120_000;
/** On a terminal, Deno draws a progress line of its own while it loads the source. */
export const QUIET_WARD = WARD.toSpliced(2, 0, "--quiet");

export const KEYS = { enter: "\r", backspace: "\x7f", ctrlC: "\x03", ctrlD: "\x04", ctrlU: "\x15" } as const;

export interface TerminalOptions extends Omit<Options, "stdin"> {
  columns?: number;
  rows?: number;
}

export interface TerminalResult {
  code: number;
  signal: string | null;
  /** All that the terminal showed, echoed keys included. Its lines end in `\r\n`. */
  output: string;
  /** The terminal's modes afterwards are those it had before. */
  isRestored: boolean;
}

/** `new Terminal(["eval", "-e", code])` runs Ward; `options.command` runs something else. Always `finish`. */
export class Terminal {
  readonly child: Deno.ChildProcess;
  readonly #master: Descriptor;
  readonly #slave: Descriptor;
  readonly #modesBefore: string;
  readonly #decoder = new TextDecoder();
  readonly #reader: ReturnType<typeof setInterval>;
  readonly #killer: ReturnType<typeof setTimeout>;
  #output = "";
  #seenUpTo = 0;
  #hasEnded = false;

  constructor(
    args: string[],
    { engine, cwd, env, command = QUIET_WARD, columns = 80, rows = 24 }: TerminalOptions = {},
  ) {
    const c = libc()!;
    const open = (path: string) => adoptDescriptor(checked(() => c.open(cString(path), OPEN_FLAGS)));
    this.#master = open("/dev/ptmx");
    checked(() => c.unlockpt(this.#master.fd));
    this.#slave = open(Deno.UnsafePointerView.getCString(c.ptsname(this.#master.fd)!));
    this.resize(columns, rows);
    this.#modesBefore = this.#stty("-g");
    const stream = this.#slave.fd as never;
    this.child = new Deno.Command("setsid", {
      args: ["--ctty", ...command, ...args],
      cwd,
      env: { WARD_ENGINE: engine ?? "auto", TERM: "xterm", NO_COLOR: "", ...env },
      stdin: stream,
      stdout: stream,
      stderr: stream,
    }).spawn();
    this.child.status.then(() => this.#hasEnded = true);
    this.#reader = setInterval(() => this.#read(), 5);
    this.#killer = setTimeout(() => this.child.kill("SIGKILL"), GIVE_UP_MS);
  }

  get output(): string {
    this.#read();
    return this.#output;
  }

  /** Types `keys`. */
  send(keys: string): void {
    this.#master.writeSync(new TextEncoder().encode(keys));
  }

  /** Resolves once `text` has appeared, after whatever the previous call saw. */
  async sees(text: string): Promise<void> {
    const position = () => this.output.indexOf(text, this.#seenUpTo);
    await eventually(() => position() >= 0 || this.#hasEnded, JSON.stringify(text));
    assert.ok(position() >= 0, `ended without showing ${JSON.stringify(text)}:\n${this.output}`);
    this.#seenUpTo = position() + text.length;
  }

  /** The words of `stty -a`, such as `echo` or `-echo`. */
  modes(): string[] {
    return this.#stty("-a").split(/[\s;]+/);
  }

  resize(columns: number, rows = 24): void {
    this.#stty("cols", String(columns), "rows", String(rows));
  }

  /** Waits for the exit and closes the terminal. */
  async finish(): Promise<TerminalResult> {
    const { code, signal } = await this.child.status;
    clearInterval(this.#reader);
    clearTimeout(this.#killer);
    const result = { code, signal, output: this.output, isRestored: this.#stty("-g") === this.#modesBefore };
    this.#master.close();
    this.#slave.close();
    return result;
  }

  #read(): void {
    const buffer = new Uint8Array(4096);
    while (isReadable(this.#master.fd)) {
      const count = this.#master.readSync(buffer) ?? 0;
      this.#output += this.#decoder.decode(buffer.subarray(0, count), { stream: true });
    }
  }

  #stty(...args: string[]): string {
    const { stdout, stderr, success } = new Deno.Command("stty", { args, stdin: this.#slave.fd as never })
      .outputSync();
    assert.ok(success, new TextDecoder().decode(stderr));
    return new TextDecoder().decode(stdout);
  }
}
