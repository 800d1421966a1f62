/** The names and values of a file in a dialect. Every map is by folded name. */
import type { Data, DataMap } from "../data.ts";
import type { Dialect } from "./dialect.ts";

export interface Entry {
  name: string;
  /** One for each line that counts. */
  values: string[];
}

export interface Table<E extends Entry = Entry> {
  entries: Map<string, E>;
}

export interface Section<T extends Table = Table> {
  name: string;
  /** More than one only where a repeated section is an array. */
  tables: T[];
}

/** The keys outside any section are under `""`. */
export type Contents<T extends Table = Table> = Map<string, Section<T>>;

export function foldKey({ spelling }: Dialect, name: string): string {
  return spelling.key?.(name) ?? name;
}

export function foldSection({ spelling }: Dialect, name: string): string {
  return spelling.section?.(name) ?? name;
}

/** Scripts see names as they are spelled. Two documents are compared by their folded names. */
export function documentOf(dialect: Dialect, contents: Contents, names: "spelled" | "folded"): DataMap {
  const document: DataMap = new Map();
  for (const [folded, { name, tables }] of contents) {
    if (name === "" && tables[0].entries.size === 0) continue;
    document.set(names === "folded" ? folded : name, oneOrAll(tables.map((table) => dataOf(table, names))));
  }
  return dialect.sections ? document : document.get("") as DataMap ?? new Map();
}

export function dataOf({ entries }: Table, names: "spelled" | "folded"): DataMap {
  const data: DataMap = new Map();
  for (const [folded, { name, values }] of entries) {
    data.set(names === "folded" ? folded : name, oneOrAll(values));
  }
  return data;
}

function oneOrAll(items: Data[]): Data {
  return items.length === 1 ? items[0] : items;
}
