/**
 * Waits for any number of descriptors to turn ready, on one thread of Deno's pool. Linux only.
 * Unlike a poll, a watch does not keep its file open, so a FIFO that is closed has no reader from then on.
 */
import { errorCode } from "../base/errors.ts";
import { checked, libcSymbols } from "../base/libc.ts";

const EPOLL_WAIT = {
  name: "epoll_wait",
  parameters: ["i32", "buffer", "i32", "i32"],
  result: "i32",
} as const;
const libc = libcSymbols({
  epoll_create1: { parameters: ["i32"], result: "i32" },
  epoll_ctl: { parameters: ["i32", "i32", "i32", "buffer"], result: "i32" },
  epoll_wait: EPOLL_WAIT,
  waitAside: { ...EPOLL_WAIT, nonblocking: true },
});

const EPOLL_CLOEXEC = 0x80000;
const [EPOLL_CTL_ADD, EPOLL_CTL_DEL, EPOLL_CTL_MOD] = [1, 2, 3];
const [EPOLLIN, EPOLLOUT, EPOLLONESHOT] = [1, 4, 1 << 30];
/** The size of `struct epoll_event` and the place of its data, in 32-bit words. Only x86-64 packs it. */
const [EVENT_WORDS, DATA_WORD] = Deno.build.arch === "x86_64" ? [3, 1] : [4, 2];
const EVENTS_AT_ONCE = 64;
/** Most commands end this soon, and handing their pipes to another thread would take a good part of that. */
const BRIEF_WAIT_MS = 2;

/** By token rather than by descriptor, whose number may have been reused by the time its event arrives. */
const waiting = new Map<number, () => void>();
let lastToken = 0;
let poller: { fd: number; request: Int32Array<ArrayBuffer>; events: Int32Array<ArrayBuffer> } | undefined;
let isPolling = false;
/** Enough for a new child's output and its end; no more, or a busy pipe would starve the event loop. */
let briefWaitsLeft = 0;

export function canWatchReads(): boolean {
  return libc() !== undefined;
}

/** For a child's pipe, which is read again and again. */
export class ReadWatch {
  readonly #token = nextToken();
  #isAdded = false;

  constructor(readonly fd: number) {}

  /** Calls `onReadable` once, when a read would not block. */
  arm(onReadable: () => void): void {
    control(this.#isAdded ? EPOLL_CTL_MOD : EPOLL_CTL_ADD, this.fd, EPOLLIN, this.#token);
    if (!this.#isAdded) briefWaitsLeft = 3;
    this.#isAdded = true;
    expectEvent(this.#token, onReadable);
  }

  /** Call before closing the descriptor. */
  cancel(): void {
    waiting.delete(this.#token);
  }
}

/** Resolves when a read or a write would not block, or when `signal` aborts, which it must before `fd` is closed. */
export function whenReady(fd: number, direction: "read" | "write", signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const token = nextToken();
    try {
      control(EPOLL_CTL_ADD, fd, direction === "read" ? EPOLLIN : EPOLLOUT, token);
    } catch (error) {
      // A file that cannot be watched, such as a regular one, is always ready.
      if (errorCode(error) === "EPERM") return void setTimeout(resolve);
      throw error;
    }
    const finish = () => {
      signal.removeEventListener("abort", finish);
      waiting.delete(token);
      libc()!.epoll_ctl(poller!.fd, EPOLL_CTL_DEL, fd, null);
      resolve();
    };
    signal.addEventListener("abort", finish);
    expectEvent(token, finish);
  });
}

function nextToken(): number {
  return lastToken = (lastToken + 1) | 0;
}

function control(operation: number, fd: number, events: number, token: number): void {
  const c = libc()!;
  const { fd: pollerFd, request } = poller ??= {
    fd: checked(() => c.epoll_create1(EPOLL_CLOEXEC)),
    request: new Int32Array(EVENT_WORDS),
    events: new Int32Array(EVENT_WORDS * EVENTS_AT_ONCE),
  };
  request[0] = events | EPOLLONESHOT;
  request[DATA_WORD] = token;
  checked(() => c.epoll_ctl(pollerFd, operation, fd, request));
}

function expectEvent(token: number, onReady: () => void): void {
  waiting.set(token, onReady);
  if (!isPolling) poll();
}

async function poll(): Promise<void> {
  const { fd, events } = poller!;
  isPolling = true;
  while (waiting.size > 0) {
    // Tasks that are ready go first.
    await undefined;
    let count = briefWaitsLeft-- > 0 ? libc()!.epoll_wait(fd, events, EVENTS_AT_ONCE, BRIEF_WAIT_MS) : 0;
    if (count <= 0 && waiting.size > 0) count = await libc()!.waitAside(fd, events, EVENTS_AT_ONCE, -1);
    for (let i = 0; i < count; i++) {
      const token = events[i * EVENT_WORDS + DATA_WORD];
      const onReady = waiting.get(token);
      waiting.delete(token);
      onReady?.();
    }
  }
  isPolling = false;
}
