/**
 * Tables that were given the same string keys in the same order share one list and one index of them, so a
 * record costs little more than its values.
 */
import { lua, type Value } from "../core.ts";

const MAX_KEYS = 32;
const MAX_KEY_LENGTH = 64;
/** Past these counts the known shapes are forgotten, so that tables used as dictionaries cannot pile them up. */
const MAX_SUCCESSORS = 256;
const MAX_SHAPES = 4096;

export class Shape {
  static empty = new Shape(new Map(), []);
  private static count = 0;
  /** A key that was added only once so far has null: most such keys never come again. */
  private readonly successors = new Map<string, Shape | null>();

  constructor(readonly positions: Map<unknown, number>, readonly keys: Value[]) {}

  /** The shape with one more key, whose text is `name`. Null if it is not worth sharing. */
  with(name: string, key: Value): Shape | null {
    const known = this.successors.get(name);
    if (known) return known;
    if (this.keys.length === MAX_KEYS || name.length > MAX_KEY_LENGTH) return null;
    if (this.successors.size === MAX_SUCCESSORS) this.successors.clear();
    const next = known === undefined ? null : new Shape(new Map(this.positions).set(name, this.keys.length), [
      ...this.keys,
      new lua.TValue(key.type, key.value),
    ]);
    this.successors.set(name, next);
    if (next && ++Shape.count % MAX_SHAPES === 0) Shape.empty = new Shape(new Map(), []);
    return next;
  }
}
