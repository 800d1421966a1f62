import { defineHandle, type HostResult, multiple, type Steps } from "../../../runtime/binding/mod.ts";
import { describeError } from "../../../runtime/deno/mod.ts";
import { atExit } from "../../../runtime/run/mod.ts";
import { settle, until } from "../../../runtime/tasks/mod.ts";
import { entryAt } from "./socket_path.ts";
import { CLOSED, UnixStream } from "./stream.ts";

export class UnixListener {
  readonly #listener: Deno.UnixListener;
  readonly #path: string;
  readonly #removesPath: boolean;
  readonly #inode: number | null | undefined;
  readonly #withdrawExitHook: () => void;
  /** Kept for the next caller when the task that asked for it has been cancelled. */
  #arrived?: HostResult;
  #accepting?: Promise<void>;
  readonly #waiting = new Set<() => void>();
  #isClosed = false;

  constructor(listener: Deno.UnixListener, path: string, removesPath: boolean) {
    this.#listener = listener;
    this.#path = path;
    this.#removesPath = removesPath;
    this.#inode = entryAt(path)?.ino;
    this.#withdrawExitHook = atExit(() => this.#shouldRemovePath() && Deno.removeSync(path));
  }

  *accept(): Steps<HostResult> {
    yield* until({
      what: "a connection",
      ready: () => this.#isClosed || this.#arrived !== undefined,
      watch: (wake) => {
        this.#waiting.add(wake);
        this.#acceptNext();
        return () => this.#waiting.delete(wake);
      },
    });
    if (this.#isClosed) return CLOSED;
    const arrived = this.#arrived;
    this.#arrived = undefined;
    if (this.#waiting.size > 0) this.#acceptNext();
    return arrived;
  }

  /** Deno removes whatever is at the path once it lets go of the socket, so what must stay is put back. */
  *close(): Steps<boolean> {
    if (this.#isClosed) return false;
    this.#isClosed = true;
    this.#withdrawExitHook();
    const spare = !this.#shouldRemovePath() && entryAt(this.#path) && `${this.#path}.${crypto.randomUUID()}`;
    if (spare) Deno.linkSync(this.#path, spare);
    const finish = () => {
      if (spare) Deno.renameSync(spare, this.#path);
      if (this.#arrived instanceof UnixStream) this.#arrived.close();
    };
    this.#listener.close();
    const released = this.#accepting?.then(finish);
    if (released) yield* settle("the listener to close", () => released, () => {});
    else finish();
    return true;
  }

  #shouldRemovePath(): boolean {
    return this.#removesPath && entryAt(this.#path)?.ino === this.#inode;
  }

  #acceptNext(): void {
    if (this.#arrived !== undefined) return;
    this.#accepting ??= this.#listener.accept()
      .then((connection) => new UnixStream(connection), (error) => multiple(undefined, describeError(error)))
      .then((arrived) => {
        this.#arrived = arrived;
        this.#accepting = undefined;
        for (const wake of this.#waiting) wake();
      });
  }
}

defineHandle(UnixListener, {
  name: "UnixListener",
  methods: { accept: (self) => self.accept(), close: (self) => self.close() },
});
