/** Works out from the `.d.lua` files what binding/signature.ts needs to know of each function. */
import { ITEMS, type Signature } from "../binding/signature.ts";
import { formsOf, isMethodType, readDefinitions } from "../check/annotations.ts";
import { keysOf } from "../check/table_keys.ts";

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
      formsOf(it).map(({ parameters }) => ({
        name: (it.isMethod ? ":" : `${module.split(".").at(-1)}.`) + it.name,
        parameters,
      }))
    );
    const ofFields = [...classes.values()].flatMap(({ fields }) => fields).flatMap(({ name, type }) =>
      isMethodType(type) ? [{ name: `:${name}`, parameters: type.parameters.slice(1) }] : []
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
      const keys = keysOf({ kind: "union", choices }, types)?.map(({ name }) => name);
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
