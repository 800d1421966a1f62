/** Works out from the `.d.lua` files what binding/signature.ts needs to know of each function. */
import {
  type DefinedFunction,
  type Definitions,
  type LuaType,
  readDefinitions,
  readType,
} from "../binding/annotations.ts";
import { ITEMS, type Signature } from "../binding/signature.ts";

/** Tables of these types may have any key. */
const OPEN_TYPES = /^(any|table|[A-Z])$/;

/** By the name that errors give a function, such as `fs.write`; a method is `:spawn`, whatever its handle. */
export function signaturesOf(sources: readonly string[]): Map<string, Signature> {
  const all = sources.map(readDefinitions);
  const types = {
    classes: new Map(all.flatMap(({ classes }) => [...classes])),
    aliases: new Map(all.flatMap(({ aliases }) => [...aliases])),
  };
  const forms = all.flatMap(({ module, functions, classes, exported }) => {
    const ofFunctions = functions.filter(({ isMethod, owner }) => isMethod || owner === exported).flatMap((
      it,
    ) =>
      formsOf(it).map((parameters) => ({
        name: (it.isMethod ? ":" : `${module.split(".").at(-1)}.`) + it.name,
        parameters,
      }))
    );
    const ofFields = [...classes.values()].flatMap(({ fields }) => fields).flatMap(({ name, type }) =>
      type.kind === "function" && type.parameters[0]?.name === "self"
        ? [{ name: `:${name}`, parameters: type.parameters.slice(1) }]
        : []
    );
    return [...ofFunctions, ...ofFields];
  });

  return new Map([...Map.groupBy(forms, ({ name }) => name)].map(([name, same]) => {
    const lists = same.map(({ parameters }) => parameters);
    const fixed = lists.map((list) => list.filter((parameter) => parameter.name !== "..."));
    const options: Signature["options"] = {};
    for (let position = 1; fixed.some((list) => list.length >= position); position++) {
      const choices = lists.flatMap((list) =>
        (list[position - 1] ?? list.find((it) => it.name === "..."))?.type ?? []
      );
      const keys = keysOf({ kind: "union", choices }, types);
      if (keys?.some((key) => key !== ITEMS)) options[position] = [...new Set(keys)];
    }
    const signature: Signature = {
      least: Math.min(...fixed.map((list) => list.findLastIndex(({ isOptional }) => !isOptional) + 1)),
    };
    if (lists.every((list, i) => list.length === fixed[i].length)) {
      signature.most = Math.max(...lists.map((list) => list.length));
    }
    return [name, Object.keys(options).length > 0 ? { ...signature, options } : signature];
  }));
}

function formsOf({ parameters, tags }: DefinedFunction): DefinedFunction["parameters"][] {
  const overloads = tags.filter((tag) => tag.startsWith("@overload ")).map((tag) => readType(tag.slice(10)));
  return [
    parameters,
    ...overloads.flatMap((type) =>
      type.kind === "function" ? [type.parameters.filter(({ name }) => name !== "self")] : []
    ),
  ];
}

/** The keys that a table of this type may have; undefined for any. */
function keysOf(type: LuaType, types: Pick<Definitions, "classes" | "aliases">): string[] | undefined {
  if (type.kind === "function") return [];
  if (type.kind === "array") return [ITEMS];
  if (type.kind === "record") {
    const names = type.fields.map(({ name }) => /^\[(\d+|integer)\]$/.test(name) ? ITEMS : name);
    return names.includes("[string]") ? undefined : names;
  }
  if (type.kind === "union") {
    const each = type.choices.map((choice) => keysOf(choice, types));
    return each.includes(undefined) ? undefined : (each as string[][]).flat();
  }
  if (OPEN_TYPES.test(type.name)) return undefined;
  const [alias, record] = [types.aliases.get(type.name), types.classes.get(type.name)];
  if (alias) return keysOf(alias, types);
  const isHandle = record?.fields.some(({ type }) =>
    type.kind === "function" && type.parameters[0]?.name === "self"
  );
  if (!record || isHandle) return [];
  const choices: LuaType[] = [{ kind: "record", fields: record.fields }, ...record.parents.map(readType)];
  return keysOf({ kind: "union", choices }, types);
}
