/** A line of waiting readers: first come, first served. */
export class Turns {
  /** Each reader's way to be woken, in order of arrival. */
  readonly #waiting = new Map<object, () => void>();

  /** Whether `reader` is at the front, or nobody waits. */
  isUp(reader: object): boolean {
    return this.#waiting.size === 0 || this.#waiting.keys().next().value === reader;
  }

  /** Returns the function that leaves the line. */
  join(reader: object, wake: () => void): () => void {
    this.#waiting.set(reader, wake);
    return () => {
      this.#waiting.delete(reader);
      this.wakeFront();
    };
  }

  wakeFront(): void {
    this.#waiting.values().next().value?.();
  }
}
