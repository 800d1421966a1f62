import { lua, Tag, type Value } from "../core.ts";
import { Shape } from "./shape.ts";
import { textOf } from "./string.ts";

const { TValue, luaO_nilobject: absent } = lua;

/** Gaps are not worth reclaiming in a part of a table smaller than this. */
export const SMALL = 32;
/** V8 hashes a longer string by its length alone, which makes many such keys quadratic. */
const LONGEST_HASHED = 16_383;

export function copy(value: Value): Value {
  return new TValue(value.type, value.value);
}

/** The keys of a table outside its array part, in the order they were added. */
export class Fields {
  /** While there is one, `positions` and `keys` are its own, and must not be changed. */
  private shape: Shape | null = Shape.empty;
  private positions = Shape.empty.positions;
  /** A removed key keeps its place, with a nil value, so that a traversal can go on from it. */
  keys = Shape.empty.keys;
  readonly values: Value[] = [];
  private removed = 0;
  /** No field before this is live. Keeps emptying a table through `next(t)` linear. */
  firstLive = 0;
  /** Numbers the pieces of long keys. */
  private pieces: Map<string, number> | null = null;

  positionOf(key: Value): number | undefined {
    return this.positions.get(this.hashOf(key, false));
  }

  getText(text: string): Value {
    return this.get(text.length > LONGEST_HASHED ? this.abbreviate(text, false) : text);
  }

  /** For any key but a string. */
  get(hash: unknown): Value {
    const position = this.positions.get(hash);
    return position === undefined ? absent : this.values[position];
  }

  set(key: Value, value: Value): void {
    const hash = this.hashOf(key, value.type !== Tag.Nil);
    const position = this.positions.get(hash);
    if (position !== undefined) {
      const cell = this.values[position];
      this.removed += Number(value.type === Tag.Nil) - Number(cell.type === Tag.Nil);
      if (position < this.firstLive) this.firstLive = position;
      cell.setfrom(value);
    } else if (value.type !== Tag.Nil) {
      this.compactIfSparse();
      this.addKey(hash, key);
      this.values.push(copy(value));
    }
  }

  /** Forgets `index` altogether and returns what it held. */
  take(index: number): Value {
    const position = this.positions.get(index);
    if (position === undefined) return absent;
    const cell = this.values[position];
    if (cell.type !== Tag.Nil) this.removed++;
    this.positions.delete(index);
    this.values[position] = absent;
    return cell;
  }

  /** Only when a key is added, which Lua forbids during a traversal. */
  compactIfSparse(): void {
    if (this.removed < SMALL || this.removed * 2 < this.keys.length) return;
    this.unshare();
    const { keys, values, positions } = this;
    positions.clear();
    this.pieces = null;
    let kept = 0;
    for (let position = 0; position < keys.length; position++) {
      if (values[position].type === Tag.Nil) continue;
      positions.set(this.hashOf(keys[position], true), kept);
      keys[kept] = keys[position];
      values[kept++] = values[position];
    }
    keys.length = values.length = kept;
    this.removed = this.firstLive = 0;
  }

  private addKey(hash: unknown, key: Value): void {
    const shape = key.type === Tag.String && this.shape?.with(hash as string, key);
    if (shape) {
      this.shape = shape;
      this.positions = shape.positions;
      this.keys = shape.keys;
      return;
    }
    this.unshare();
    this.positions.set(hash, this.keys.length);
    this.keys.push(copy(key));
  }

  private unshare(): void {
    if (this.shape === null) return;
    this.shape = null;
    this.positions = new Map(this.positions);
    this.keys = this.keys.slice();
  }

  /** A key as the `Map` compares it. */
  private hashOf(key: Value, isStoring: boolean): unknown {
    if (key.type !== Tag.String) return key.value;
    const text = textOf(key);
    return text.length > LONGEST_HASHED ? this.abbreviate(text, isStoring) : text;
  }

  /** Lists the numbers of the pieces, after a character that no Lua string has. */
  private abbreviate(text: string, isStoring: boolean): string {
    const pieces = this.pieces ??= new Map();
    let name = "\u0100";
    for (let start = 0; start < text.length; start += LONGEST_HASHED) {
      const piece = text.slice(start, start + LONGEST_HASHED);
      if (isStoring && !pieces.has(piece)) pieces.set(piece, pieces.size);
      name += `${pieces.get(piece)},`;
    }
    return name;
  }
}
