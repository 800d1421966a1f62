/** A thread whose Deno permissions are the grants: the one that runs Lua, or its sidecar. */
import { deserialize } from "../../sidecar/protocol.ts";
import { holdToDryRun, installGuard, narrowTo } from "../guard/mod.ts";
import { type Briefing, type CallName, HEADER_BYTES, type Outcome, type Request } from "../protocol.ts";
import defer * as dry from "../guard/dry_run.ts";

const FIRST_MEMORY_BYTES = 1 << 16;
const TIME_FIELDS = ["atime", "birthtime", "ctime", "mtime"];

let memory: SharedArrayBuffer;

/** Calls `begin` once the guard is up, and before the thread's next message arrives. */
export function enterSandbox<Work>(begin: (work: Work) => void): void {
  addEventListener("message", (event) => {
    const { grants, dryRun, ignoredSignals, work } = (event as MessageEvent<Briefing<Work>>).data;
    useMemory(FIRST_MEMORY_BYTES);
    const overlay = dryRun && work ? dry.installDryRun(dryRun, callMainThread) : undefined;
    installGuard(callMainThread, {
      ignoredSignals,
      startSidecar: () => ({ postMessage: (message: unknown) => send({ kind: "sidecar", message }) }),
      closeDebuggerPort: () => send({ kind: "close debugger port" }),
      runHelper: (...args) => callMainThread("runHelper", args) as string,
      exit,
    }, overlay);
    if (grants) narrowTo(grants);
    if (dryRun) holdToDryRun();
    begin(work!);
  }, { once: true });
}

function send(request: Request): void {
  (self as unknown as Pick<Worker, "postMessage">).postMessage(request);
}

function useMemory(bytes: number): void {
  memory = new SharedArrayBuffer(HEADER_BYTES + bytes);
  send({ kind: "memory", memory });
}

/** Here `Deno.exit` would end the thread alone. */
function exit(status: number, cause?: Deno.Signal): never {
  send({ kind: "exit", status, cause });
  for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

function callMainThread(name: CallName, args: unknown[]): unknown {
  send({ kind: "call", name, args });
  const size = sizeOfAnswer();
  if (HEADER_BYTES + size > memory.byteLength) {
    useMemory(size);
    sizeOfAnswer();
  }
  const { value } = deserialize(new Uint8Array(memory, HEADER_BYTES)) as { value: Outcome };
  if (value.failure) {
    const { name, message, code } = value.failure;
    throw Object.assign(new (Reflect.get(Deno.errors, name) ?? Error)(message), { code });
  }
  return name === "statSync" || name === "lstatSync" ? withDates(value.result as object) : value.result;
}

function sizeOfAnswer(): number {
  const size = new Int32Array(memory, 0, 1);
  // The notice of the last answer may come late, and wake this wait.
  while (Atomics.load(size, 0) === 0) Atomics.wait(size, 0, 0);
  return Atomics.exchange(size, 0, 0);
}

function withDates(info: object): object {
  for (const field of TIME_FIELDS) {
    const text = Reflect.get(info, field);
    if (text) Reflect.set(info, field, new Date(text));
  }
  return info;
}
