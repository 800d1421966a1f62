/**
 * Lua tables. fengari's have no array part, so they are slow and large, `pairs` walks `{1, 2, 3}` backwards
 * and `#{1, nil, 3}` is not what scripts expect.
 */
import { lua, type State, Tag, type Value } from "../core.ts";
import { raiseInOperation } from "../errors.ts";
import { copy, Fields, SMALL } from "./fields.ts";
import { floatToInteger, type Integer, integerOperand } from "./integer.ts";
import { textOf } from "./string.ts";

const { TValue, luaO_nilobject: absent } = lua;

export class Table {
  metatable: Table | null = null;
  /** fengari's cache of the metamethods that this table lacks. */
  flags = 0;
  /** Keys 1 to n. The last is never nil and n + 1 is never a field, so n is the table's length. */
  readonly array: Value[] = [];
  private gaps = 0;
  private longestArray = 0;
  /** No item before this is live. */
  private firstItem = 0;
  private fields: Fields | null = null;

  get(key: Value): Value {
    if (key.type === Tag.String) return this.getText(textOf(key));
    if (key.type === Tag.Integer) return this.getInteger(key.value as Integer);
    const whole = key.type === Tag.Float && floatToInteger(key.value as number);
    if (whole !== false) return this.getInteger(whole);
    return this.fields === null ? absent : this.fields.get(key.value);
  }

  getText(text: string): Value {
    return this.fields === null ? absent : this.fields.getText(text);
  }

  getInteger(key: Integer): Value {
    if (typeof key === "number" && key >= 1 && key <= this.array.length) return this.array[key - 1];
    return this.fields === null ? absent : this.fields.get(key);
  }

  /** `key` is neither nil nor NaN. */
  set(key: Value, value: Value): void {
    const whole = integerOperand(key);
    if (whole !== false) return this.setInteger(whole, value);
    this.flags = 0;
    (this.fields ??= new Fields()).set(key, value);
  }

  setInteger(key: Integer, value: Value): void {
    const { length } = this.array;
    if (typeof key === "number" && key >= 1 && key <= length) {
      this.replaceItem(key - 1, value);
      if (value.type === Tag.Nil) this.trim();
    } else if (key !== length + 1) {
      (this.fields ??= new Fields()).set(new TValue(Tag.Integer, key), value);
    } else if (value.type !== Tag.Nil) {
      this.append(copy(value));
      this.adoptFields();
      if (this.gaps > SMALL && this.gaps > length * 0.75) this.spill();
    }
  }

  /** Stores `count` values from `source` after the first `offset` items, nils included. */
  setList(offset: number, source: Value[], start: number, count: number): void {
    const { array } = this;
    while (array.length < offset + count) this.append(copy(this.fields?.take(array.length + 1) ?? absent));
    for (let n = 0; n < count; n++) this.replaceItem(offset + n, source[start + n]);
    this.adoptFields();
    this.trim();
  }

  /** Moves `key` on and fills `value`. Returns false at the end, and undefined if `key` is not in the table. */
  next(key: Value, value: Value): boolean | undefined {
    const { array, fields } = this;
    let item = 0;
    if (key.type !== Tag.Nil) {
      const position = fields?.positionOf(key);
      if (position !== undefined) return this.nextField(position + 1, key, value);
      item = key.value as number;
      if (!Number.isInteger(item) || item < 1 || item > this.longestArray) return undefined;
    }
    if (item <= this.firstItem) {
      while (this.firstItem < array.length && array[this.firstItem].type === Tag.Nil) this.firstItem++;
      item = this.firstItem;
    }
    while (item < array.length && array[item].type === Tag.Nil) item++;
    if (item >= array.length) return this.nextField(0, key, value);
    key.type = Tag.Integer;
    key.value = item + 1;
    value.setfrom(array[item]);
    return true;
  }

  private nextField(from: number, key: Value, value: Value): boolean {
    if (this.fields === null) return false;
    const { keys, values, firstLive } = this.fields;
    let position = Math.max(from, firstLive);
    while (position < keys.length && values[position].type === Tag.Nil) position++;
    if (from <= firstLive) this.fields.firstLive = position;
    if (position === keys.length) return false;
    key.setfrom(keys[position]);
    value.setfrom(values[position]);
    return true;
  }

  private replaceItem(item: number, value: Value): void {
    const cell = this.array[item];
    if (cell.type === Tag.Nil) {
      this.gaps--;
      if (item < this.firstItem) this.firstItem = item;
    }
    if (value.type === Tag.Nil) this.gaps++;
    cell.setfrom(value);
  }

  private append(cell: Value): void {
    if (cell.type === Tag.Nil) this.gaps++;
    const length = this.array.push(cell);
    if (length > this.longestArray) this.longestArray = length;
    if (length <= this.firstItem) this.firstItem = length - 1;
  }

  private trim(): void {
    const { array } = this;
    for (; array.length > 0 && array[array.length - 1].type === Tag.Nil; this.gaps--) array.pop();
  }

  private adoptFields(): void {
    if (this.fields === null) return;
    for (let cell; (cell = this.fields.take(this.array.length + 1)).type !== Tag.Nil;) this.append(cell);
    this.fields.compactIfSparse();
  }

  /** Turns the items after the first gap into fields, so that a queue does not grow for ever. */
  private spill(): void {
    const gap = this.array.findIndex((cell) => cell.type === Tag.Nil);
    const fields = this.fields ??= new Fields();
    this.array.splice(gap).forEach((cell, n) => fields.set(new TValue(Tag.Integer, gap + n + 1), cell));
    this.gaps = 0;
  }
}

export function rawSet(L: State, table: Table, key: Value, value: Value): void {
  if (key.type === Tag.Nil) raiseInOperation(L, "table index is nil");
  if (key.type === Tag.Float && Number.isNaN(key.value)) raiseInOperation(L, "table index is NaN");
  table.set(key, value);
}

export function nextAt(L: State, table: Table, keySlot: number): boolean {
  return table.next(L.stack[keySlot], L.stack[keySlot + 1]) ?? raiseInOperation(L, "invalid key to 'next'");
}
