/** A bounded queue between tasks. A message only moves while its task is running, so none is lost to a cancel. */
import { Queue, type Wait } from "../../runtime/tasks/mod.ts";

interface Waiter {
  wait: Wait;
  wake(): void;
  ahead?: Waiter;
  behind?: Waiter;
}

/** Tasks waiting their turn, in order of arrival. Only the first may go ahead. */
class Line {
  // A linked list: finding the first key of a `Map` takes longer with each one deleted.
  #first?: Waiter;
  #last?: Waiter;

  constructor(readonly what: string, readonly canServe: () => boolean, readonly onLeave: () => void) {}

  get isEmpty(): boolean {
    return !this.#first;
  }

  /** Whether a task that arrives now need not wait. */
  get isOpen(): boolean {
    return this.isEmpty && this.canServe();
  }

  place(): Wait {
    const wait: Wait = {
      what: this.what,
      needsTask: true,
      ready: () => (!this.#first || this.#first.wait === wait) && this.canServe(),
      watch: (wake) => this.#join({ wait, wake, ahead: this.#last, behind: undefined }),
    };
    return wait;
  }

  wakeFirst(): void {
    if (this.#first && this.canServe()) this.#first.wake();
  }

  /** Returns the function that leaves the line. */
  #join(waiter: Waiter): () => void {
    if (this.#last) this.#last.behind = waiter;
    else this.#first = waiter;
    this.#last = waiter;
    return () => {
      const { ahead, behind } = waiter;
      if (ahead) ahead.behind = behind;
      else this.#first = behind;
      if (behind) behind.ahead = ahead;
      else this.#last = ahead;
      this.onLeave();
    };
  }
}

export class Channel<T> {
  readonly senders: Line;
  readonly receivers: Line;
  readonly #messages = new Queue<T>();
  #isClosed = false;

  constructor(capacity: number) {
    const wake = () => this.#wake();
    this.senders = new Line("room in a channel", () => this.#messages.length < capacity, wake);
    this.receivers = new Line("a message from a channel", () => this.hasMessage || this.isDrained, wake);
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  get hasMessage(): boolean {
    return this.#messages.length > 0;
  }

  /** A send that was already blocked when the channel closed still delivers. */
  get isDrained(): boolean {
    return this.#isClosed && !this.hasMessage && this.senders.isEmpty;
  }

  /** Only once it is the sender's turn. */
  put(message: T): void {
    this.#messages.push(message);
    this.#wake();
  }

  /** Only once it is the receiver's turn, and `hasMessage`. */
  take(): T {
    const message = this.#messages.shift() as T;
    this.#wake();
    return message;
  }

  close(): void {
    this.#isClosed = true;
    this.#wake();
  }

  #wake(): void {
    this.receivers.wakeFirst();
    this.senders.wakeFirst();
  }
}
