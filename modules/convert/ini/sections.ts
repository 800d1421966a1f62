/** Reads a Lua value as INI sections. */
import { Argument, LuaRef, LuaTable, ScriptError, type Value } from "../../../runtime/binding/mod.ts";
import { atPath, failAt, floatValue, type Path } from "../data.ts";
import { describe } from "../mapping.ts";
import { formatPlainDecimal } from "../numbers.ts";

/** `name` is as the script spelled it. */
export interface Named<T> {
  name: string;
  value: T;
}

/** By lower-case name. */
export type Section = Map<string, Named<string>>;
export type Sections = Map<string, Named<Section>>;

/** What would make the line another kind of line, or move part of the key into the value. */
const BAD_KEY = /=|^\s*(?:[[;#:]|$)/;

/** With `isStrict`, refuses a table that has both array items and other keys. */
export function readSections(value: Value, caller: string, isStrict: boolean): Sections {
  if (!(value instanceof LuaTable)) {
    throw new ScriptError(`${caller} expects a table, got ${describe(value)}`);
  }
  const sections: Sections = new Map();
  for (const { name, value: table } of namedEntries(value, [], isStrict)) {
    if (!(table instanceof LuaTable)) failAt(`ini section must be a table, got ${describe(table)}`, [name]);
    const section = sections.get(name.toLowerCase())?.value ?? new Map();
    sections.set(name.toLowerCase(), { name, value: section });
    for (const { name: key, value } of namedEntries(table, [name], isStrict)) {
      if (BAD_KEY.test(key)) failAt(`${JSON.stringify(key)} cannot be an ini key`, [name]);
      section.set(key.toLowerCase(), { name: key, value: valueText(value, [name, key]) });
    }
  }
  return sections;
}

/**
 * Lower-case spellings come before others, which so override them: decoding gives only lower-case names, so a
 * `Port` beside a `port` is what the script has just set.
 */
function namedEntries(table: LuaTable, path: Path, isStrict: boolean): Named<Value>[] {
  const entries = table.entries().map(([key, value]) => {
    const name = new Argument(key, `a name${atPath(path)}`).text();
    if (/[\r\n]/.test(name)) failAt(`ini names cannot contain a newline, got ${describe(key)}`, path);
    return { name, value };
  });
  const items = isStrict ? table.length : 0;
  if (items > 0 && items < entries.length) failAt("a table has both array items and other keys", path);
  const isLowerCase = (name: string) => Number(name === name.toLowerCase());
  return entries.sort((a, b) => isLowerCase(b.name) - isLowerCase(a.name) || (a.name < b.name ? -1 : 1));
}

function valueText(value: Value, path: Path): string {
  if (value instanceof Uint8Array) {
    const text = new Argument(value, `the value${atPath(path)}`).text();
    return /[\r\n]/.test(text) ? failAt("ini values cannot contain a newline", path) : text;
  }
  if (value === undefined || value instanceof LuaRef) {
    failAt(`ini values must be boolean, number, or string, got ${describe(value)}`, path);
  }
  const float = floatValue(value);
  return float === undefined ? String(value) : formatPlainDecimal(float);
}
