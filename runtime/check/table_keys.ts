/** What the definitions allow in a table that is passed as an argument. */
import { ITEMS } from "../binding/signature.ts";
import { isMethodType, type LuaType } from "./annotations.ts";
import type { DefinitionIndex } from "./definition_index.ts";

type NamedTypes = Pick<DefinitionIndex, "classes" | "aliases">;

/** Tables of these types may have any key. */
const OPEN_TYPES = /^(any|table|[A-Z])$/;

/** The keys that a table of this type may have, with `ITEMS` for those of an array; undefined for any. */
export function keysOf(type: LuaType, types: NamedTypes): { name: string; type: LuaType }[] | undefined {
  if (type.kind === "function") return [];
  if (type.kind === "array") return [{ name: ITEMS, type: type.item }];
  if (type.kind === "record") {
    if (type.fields.some(({ name }) => name === "[string]")) return undefined;
    return type.fields.map((field) =>
      /^\[(\d+|integer)\]$/.test(field.name) ? { ...field, name: ITEMS } : field
    );
  }
  if (type.kind === "union") {
    const each = type.choices.map((choice) => keysOf(choice, types));
    return each.includes(undefined) ? undefined : each.flatMap((keys) => keys!);
  }
  if (OPEN_TYPES.test(type.name)) return undefined;
  const [alias, record] = [types.aliases.get(type.name), types.classes.get(type.name)];
  if (alias) return keysOf(alias, types);
  const isHandle = record?.fields.some(({ type }) => isMethodType(type));
  if (!record || isHandle) return [];
  return keysOf(
    { kind: "union", choices: [{ kind: "record", fields: record.fields }, ...record.parents] },
    types,
  );
}
