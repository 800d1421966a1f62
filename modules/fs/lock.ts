/** The lock that `flock(1)` takes. */
import { type Argument, defineHandle, NOTHING, type Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { change } from "./change.ts";
import defer * as time from "../time/api.ts";

/** A wait in the OS could not be called off. */
const RETRY_MS = 25;

/** A file that is collected is closed, and a script need not keep its handle. */
const held = new Set<Deno.FsFile>();

export class Lock {
  constructor(readonly path: string, readonly file: Deno.FsFile) {
    held.add(file);
  }

  unlock(): typeof NOTHING {
    if (held.delete(this.file)) this.file.close();
    return NOTHING;
  }
}

defineHandle(Lock, {
  name: "Lock",
  display: ({ path }) => `Lock(${path})`,
  methods: { unlock: (self) => self.unlock() },
  operators: { __close: (self) => self.handle(Lock).unlock() },
});

/** `name` is the calling function's, and `path` as the script wrote it. */
export function lock(name: string, path: string, wait: Argument | undefined): Steps<Lock> {
  const patience = wait ? time.toWaitingTime(wait, "wait").milliseconds : 0;
  const deadline = performance.now() + patience;
  return change(name, [path], {}, function* (resolved) {
    for (let left; true; yield* time.sleep(Math.min(left, RETRY_MS))) {
      const file = tryLock(resolved);
      if (file) return new Lock(path, file);
      if ((left = deadline - performance.now()) > 0) continue;
      const waited = patience > 0 ? `, after waiting ${patience / 1000} s` : "";
      throw new files.FileFailure(`${path}: the lock is already held${waited}`);
    }
  });
}

function tryLock(path: string): Deno.FsFile | undefined {
  // Reading is enough for a lock, and works on a directory, on another user's file and on the running script.
  const file = files.ifPossible(() => Deno.openSync(path)) ??
    Deno.openSync(path, { write: true, create: true });
  let isTaken = false;
  try {
    isTaken = file.tryLockSync(true);
    return isTaken ? file : undefined;
  } finally {
    if (!isTaken) file.close();
  }
}
