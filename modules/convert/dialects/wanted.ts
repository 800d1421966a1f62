/** Reads a Lua value as the contents that a file in a dialect should have. */
import { ScriptError, type Value } from "../../../runtime/binding/mod.ts";
import { areEqual, type Data, failAt, floatValue, isScalar, type Path } from "../data.ts";
import { describe, fromLua } from "../mapping.ts";
import { formatPlainDecimal } from "../numbers.ts";
import { type Contents, type Entry, foldKey, foldSection, type Table } from "./contents.ts";
import type { Dialect } from "./dialect.ts";

type Member = [name: string, value: Data];

/**
 * A copy of a document does not know that two spellings are one name, and may hold both. The one that `old`
 * lacks is then what the script has set.
 */
export function wantedContents(dialect: Dialect, value: Value, old: Contents): Contents {
  const document = fromLua(value, { mixed: "raise" });
  if (!(document instanceof Map)) {
    const got = Array.isArray(document) ? "an array" : describe(value);
    throw new ScriptError(`the ${dialect.name} format needs a table of names, got ${got}`);
  }
  const members = [...document] as Member[];
  const wanted: Contents = new Map([["", { name: "", tables: [{ entries: new Map() }] }]]);
  const sections = dialect.sections ? members : [["", document] as Member];
  for (const [folded, spellings] of Map.groupBy(sections, ([name]) => foldSection(dialect, name))) {
    const existing = old.get(folded);
    const ordered = existingFirst(spellings, existing?.name);
    const [[name]] = ordered;
    const parts = ordered.flatMap((section) => tablesOf(dialect, section));
    if (parts.length === 0) continue;
    const isArray = ordered.length === 1 && parts.length > 1;
    const tables = (isArray ? parts : [parts.flat()]).map((part, i) => {
      const path = isArray ? [name, i + 1] : dialect.sections ? [name] : [];
      return tableOf(dialect, part, folded, existing?.tables[0], path);
    });
    wanted.set(folded, { name, tables });
  }
  return wanted;
}

function existingFirst(spellings: Member[], existing?: string): Member[] {
  return spellings.sort(([a], [b]) => Number(b === existing) - Number(a === existing));
}

function tablesOf(dialect: Dialect, [name, value]: Member): Member[][] {
  const tables = Array.isArray(value) ? value : [value];
  if (!tables.every((table) => table instanceof Map)) {
    const hint = dialect.sections?.globalKeys === "usual" ? ' (keys outside any section go in [""])' : "";
    failAt(`a section must be a table of keys${hint}`, [name]);
  }
  if (tables.length > 1 && (name === "" || dialect.sections?.repeated(name) !== "array")) {
    failAt(`in the ${dialect.name} format this section cannot be an array`, [name]);
  }
  return tables.map((table) => [...table] as Member[]);
}

function tableOf(
  dialect: Dialect,
  members: Member[],
  section: string,
  old: Table | undefined,
  path: Path,
): Table {
  const entries = new Map<string, Entry>();
  for (const [key, spellings] of Map.groupBy(members, ([name]) => foldKey(dialect, name))) {
    const existing = old?.entries.get(key)?.name;
    const [name, value] = existingFirst(spellings, existing).at(-1)!;
    const rival = spellings.find(([other, data]) => other !== existing && !areEqual(data, value));
    if (rival) failAt(`${JSON.stringify(rival[0])} is the same key, with another value,`, [...path, name]);
    const values = itemsOf(value).map((item) => valueText(dialect, item, path, name));
    if (values.length > 1 && dialect.repeatedKey(key, section) !== "array") {
      failAt(`in the ${dialect.name} format this key cannot repeat, so it takes no array`, [...path, name]);
    }
    if (values.length > 0) entries.set(key, { name, values });
  }
  return { entries };
}

/** `{}` is an empty array here, since a value cannot be a table. */
function itemsOf(value: Data): Data[] {
  if (value instanceof Map && value.size === 0) return [];
  return Array.isArray(value) ? value : [value];
}

function valueText(dialect: Dialect, value: Data, path: Path, key: string): string {
  if (value === null || !isScalar(value)) {
    const got = value === null ? "nil or null" : "a table";
    failAt(`a value must be a string, number or boolean, got ${got}`, [...path, key]);
  }
  if (typeof value === "boolean") return dialect.booleans?.[Number(value)] ?? String(value);
  const float = floatValue(value);
  if (float !== undefined) return formatPlainDecimal(float);
  if (typeof value === "string" && !dialect.allowsNewlines && /[\r\n]/.test(value)) {
    failAt(`in the ${dialect.name} format a value cannot contain a newline`, [...path, key]);
  }
  return String(value);
}
