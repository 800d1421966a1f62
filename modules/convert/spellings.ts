/** Decoded tables in which any spelling of a name finds its entry, for the formats that ignore letter case. */
import { decodeExact } from "../../runtime/base/mod.ts";
import {
  type Argument,
  LuaTable,
  type Output,
  TableWithMetatable,
  toValue,
  type Value,
} from "../../runtime/binding/mod.ts";
import type { DataMap } from "./data.ts";
import { toLua } from "./mapping.ts";

/** Gives the same text for every spelling of a name. */
type Fold = (name: string) => string;

/** Without a fold, names must match exactly. */
export interface Spelling {
  section?: Fold;
  key?: Fold;
  /** The section `""` appears when it is asked for, so that a key can always be set in it. */
  hasGlobalSection?: boolean;
  /** A table assigned to another spelling of a section stands beside it, and the two are written as one. */
  mergesSections?: boolean;
}

export const lowerCase: Fold = (name) => name.toLowerCase();

const metatables = new Map<Spelling, { document: LuaTable; section: LuaTable }>();

/** A format that folds its keys has two levels of tables. */
export function withSpellings(document: DataMap, spelling: Spelling): Output {
  if (!spelling.key) return toLua(document);
  const { document: forDocument, section: forSection } = metatablesFor(spelling, spelling.key);
  const sections = new Map<Output, Output>();
  for (const [name, keys] of document as Map<string, DataMap>) {
    const members = new Map<Output, Output>(keys);
    for (const [key, value] of keys) if (Array.isArray(value)) members.set(key, toLua(value));
    sections.set(name, new TableWithMetatable(members, forSection));
  }
  return new TableWithMetatable(sections, forDocument);
}

function metatablesFor(spelling: Spelling, foldKey: Fold): { document: LuaTable; section: LuaTable } {
  if (!metatables.has(spelling)) {
    const section = metatableFor(foldKey);
    const globalSection = spelling.hasGlobalSection ? section : undefined;
    const document = metatableFor(spelling.section ?? String, globalSection, spelling.mergesSections);
    metatables.set(spelling, { document, section });
  }
  return metatables.get(spelling)!;
}

/** Lua calls these only for a name that the table does not have as it is spelled. */
function metatableFor(fold: Fold, globalSection?: LuaTable, mergesTables = false): LuaTable {
  const folded = (key: Value) => {
    const name = key instanceof Uint8Array ? decodeExact(key) : undefined;
    return name === undefined ? undefined : fold(name);
  };

  /** The table's names by their folded form. Made at the first miss, and kept in a metatable of its own. */
  function namesOf(table: LuaTable): LuaTable {
    const known = table.metatable?.get("names");
    if (known instanceof LuaTable) return known;
    const pairs = table.entries().map(([key]) => [folded(key), key] as const);
    const names = toValue(new Map(pairs.filter(([name]) => name !== undefined))) as LuaTable;
    table.metatable = { __index: metatable.get("__index"), __newindex: metatable.get("__newindex"), names };
    return names;
  }

  function find(table: LuaTable, name: string | undefined): { key: Value; value: Value } {
    const key = name === undefined ? undefined : namesOf(table).get(name);
    return { key, value: key === undefined ? undefined : table.get(key) };
  }

  const metatable: LuaTable = (toValue({
    __index(self: Argument, key: Argument) {
      const [table, name] = [self.table(), folded(key.value)];
      if (name !== "" || !globalSection) return find(table, name).value;
      table.set("", new TableWithMetatable({}, globalSection));
      return table.get("");
    },
    __newindex(self: Argument, key: Argument, { value }: Argument) {
      if (key.isNil || Number.isNaN(key.value)) key.expected("a name");
      const [table, name] = [self.table(), folded(key.value)];
      const found = find(table, name);
      const staysBeside = mergesTables && value instanceof LuaTable && found.value instanceof LuaTable &&
        value.identity !== found.value.identity;
      table.set(found.value === undefined || staysBeside ? key.value : found.key, value);
      if (name !== undefined && found.value === undefined) namesOf(table).set(name, key.value);
    },
  }) as LuaTable).keep();
  return metatable;
}
