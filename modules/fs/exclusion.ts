/** The option `exclude`. */
import type { Argument } from "../../runtime/binding/mod.ts";
import { endsWithSeparator, segments, withoutTrailingSeparators } from "../../runtime/files/mod.ts";
import { expandBraces } from "./glob_braces.ts";
import { type Component, parseComponents, withShellSets } from "./glob_pattern.ts";
import { readPath, strictItems } from "./paths.ts";

/** Whether to leave out, with all below it, the entry that `names` lead to from the top of a tree. */
export type Exclusion = (names: string[], isDirectory: () => boolean) => boolean;

/** A glob with no `/` before its end matches a name at any depth. With a `/` at its end, only of a directory. */
export function readExclusion(globs: Argument): Exclusion {
  const rules = strictItems(globs, "an array of globs").map(readPath).flatMap(expandBraces).map((glob) => {
    const isAnchored = segments(`.${withoutTrailingSeparators(glob)}`).length > 1;
    const components = parseComponents(withShellSets(glob)).filter((it) =>
      it.kind !== "name" || it.name !== "."
    );
    return { components, isAnchored, wantsDirectory: endsWithSeparator(glob) };
  });
  return (names, isDirectory) =>
    rules.some(({ components, isAnchored, wantsDirectory }) =>
      matchesPath(components, isAnchored ? names : names.slice(-1)) && (!wantsDirectory || isDirectory())
    );
}

function matchesPath(components: Component[], names: string[]): boolean {
  // How many components the names so far can have used up.
  let positions = new Set([0]);
  for (const name of names) {
    const next = new Set<number>();
    for (const position of positions) {
      const component = components[position];
      if (component?.kind === "levels") {
        positions.add(position + 1);
        next.add(position).add(position + 1);
      } else if (component?.kind === "name" ? component.name === name : component?.matches(name)) {
        next.add(position + 1);
      }
    }
    positions = next;
  }
  return positions.has(components.length);
}
