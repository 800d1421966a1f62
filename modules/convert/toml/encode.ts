/** Lua values and data to TOML text. */
import { ScriptError, type Value } from "../../../runtime/binding/mod.ts";
import { type Data, type DataMap, failAt, floatValue, type Key, type Path, sortedEntries } from "../data.ts";
import { fromLua, type MappingOptions } from "../mapping.ts";
import { formatFloat } from "../numbers.ts";
import { dateTable, dateText } from "./dates.ts";

export function encodeToml(value: Value, options: MappingOptions): string {
  const { pairs, sections } = formatMembers(sortedEntries(readTomlTable(value, options)), []);
  return (pairs.length > 0 ? [pairs.map((pair) => `${pair}\n`).join(""), ...sections] : sections).join("\n");
}

/** Refuses what TOML cannot hold. */
export function readTomlTable(value: Value, options: MappingOptions): DataMap {
  const data = fromLua(value, options);
  if (!(data instanceof Map)) {
    throw new ScriptError("unsupported value type: a TOML document must be a table with string keys");
  }
  return checked(data, []) as DataMap;
}

export function isTable(data: Data): data is DataMap {
  return data instanceof Map && dateText(data) === undefined;
}

export function isTableArray(data: Data): data is DataMap[] {
  return Array.isArray(data) && data.length > 0 && data.every(isTable);
}

/** The `key = value` texts of the table at `path`, and the sections, each of whole lines, that it needs. */
export function formatMembers(
  members: [Key, Data][],
  path: Path,
  separator = " = ",
): { pairs: string[]; sections: string[] } {
  const plain = members.filter(([, value]) => !isTable(value) && !isTableArray(value));
  const arrays = members.flatMap(([key, value]) =>
    isTableArray(value)
      ? value.flatMap((table) => formatSections(table, [...path, key], true, separator))
      : []
  );
  const tables = members.flatMap(([key, value]) =>
    isTable(value) ? formatSections(value, [...path, key], false, separator) : []
  );
  return { pairs: plain.map((member) => formatPair(member, separator)), sections: [...arrays, ...tables] };
}

export function formatSections(table: DataMap, path: Path, isItem: boolean, separator: string): string[] {
  const { pairs, sections } = formatMembers(sortedEntries(table), path, separator);
  const isImplied = !isItem && pairs.length === 0 && sections.length > 0;
  return isImplied ? sections : [formatSection(path, isItem, pairs), ...sections];
}

export function formatSection(path: Path, isItem: boolean, pairs: string[]): string {
  const header = `[${path.map(formatKey).join(".")}]`;
  return `${[isItem ? `[${header}]` : header, ...pairs].join("\n")}\n`;
}

export function formatPair([key, value]: [Key, Data], separator = " = "): string {
  return formatKey(key) + separator + formatValue(value);
}

export function formatValue(data: Data): string {
  if (typeof data === "string") return formatString(data);
  if (Array.isArray(data)) return `[${data.map(formatValue).join(", ")}]`;
  if (data instanceof Map) {
    const pairs = sortedEntries(data).map((member) => formatPair(member));
    return dateText(data) ?? (pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`);
  }
  const value = floatValue(data);
  if (value === undefined) return String(data);
  if (Number.isFinite(value)) return formatFloat(value);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

/** JSON's escapes are TOML's too. */
export function formatString(text: string): string {
  return JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}

export function formatKey(key: Key): string {
  return /^[\w-]+$/.test(String(key)) ? String(key) : formatString(String(key));
}

/** `data` with its dates in the form that decoding gives. */
function checked(data: Data, path: Path): Data {
  if (data === null) failAt("unsupported value type: TOML has no null", path);
  if (Array.isArray(data)) return data.map((item, i) => checked(item, [...path, i + 1]));
  if (!(data instanceof Map)) return data;
  const date = path.length > 0 ? dateText(data) : undefined;
  if (date !== undefined) return dateTable(date) ?? failAt(`invalid date ${JSON.stringify(date)}`, path);
  return new Map([...data].map(([key, value]) => [key, checked(value, [...path, key])]));
}
