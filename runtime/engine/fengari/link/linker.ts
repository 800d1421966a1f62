/**
 * Joins fengari's CommonJS files into one scope that holds only what is used. It relies on how the pinned
 * version is laid out (top-level statements start in column 0) and throws when something does not fit.
 */

export const EVERY_FILE = "*";

/** `find` must match exactly `count` times. Comments, imports and exports are gone by then. */
export type Substitution = [file: string, count: number, find: string | RegExp, put: string];

/** By their reason. */
export type Substitutions = Record<string, Substitution[]>;

export interface LinkPlan {
  /** Source text by name, each file after those that its top level uses. */
  files: Record<string, string>;
  substitutions: Substitutions[];
  /** Written into the code as literals. */
  constants: Map<string, number>;
  /** Declarations to leave out. The library's `supply` function takes their values. */
  supplied: readonly string[];
  exported: readonly string[];
}

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\s*\/\*[^]*?\*\/|\s*\/\/.*/g;
const IMPORT = /^const (?:\{[^;]*\}|\w+) *= require\(.*\);/gm;
const PLAIN_EXPORT_OR_ALIAS = /^(?:module\.exports\.|const )(\w+) *= \1;/gm;
const STATEMENT_START = /^(?=(?:const|let|class) )/m;
/** Neither a property nor the key of an object literal. */
const VARIABLE = /(?<![\w."])(?<!^ +(?=\w+:))[A-Za-z_]\w*/gm;

/** The body of a function that returns the exported names and `supply`. */
export function link(plan: LinkPlan): string {
  const declarations = splitDeclarations(substitute(flatten(plan.files), plan.substitutions));
  for (const name of plan.supplied) declarations.delete(name);

  const used = new Map<string, string>();
  const use = (name: string): string => {
    const constant = plan.constants.get(name);
    if (constant !== undefined) return constant < 0 ? `(${constant})` : `${constant}`;
    const candidates = declarations.get(name);
    if (candidates && !used.has(name)) {
      if (candidates.length > 1) throw new Error(`fengari declares '${name}' in more than one file`);
      used.set(name, "");
      used.set(name, candidates[0].replace(VARIABLE, use));
    }
    return name;
  };
  for (const name of plan.exported) {
    if (!declarations.has(name)) throw new Error(`fengari does not declare '${name}'`);
    use(name);
  }

  return [
    '"use strict";',
    `var ${plan.supplied};`,
    ...[...declarations.keys()].flatMap((name) => used.get(name) ?? []),
    `return { ${plan.exported}, supply(parts) { ({ ${plan.supplied} } = parts); } };`,
  ].join("\n");
}

/** Drops comments, imports and exports, so that files name each other's declarations directly. */
function flatten(files: Record<string, string>): Map<string, string> {
  const qualifier = new RegExp(`\\b(?:${Object.keys(files).join("|")})\\.(?=\\w)`, "g");
  return new Map(
    Object.entries(files).map(([name, text]) => [
      name,
      text.replace(STRING_OR_COMMENT, "$1").replace(IMPORT, "").replace(qualifier, "")
        .replace(PLAIN_EXPORT_OR_ALIAS, "").replace(/^module\.exports\./gm, "const "),
    ]),
  );
}

function substitute(files: Map<string, string>, groups: Substitutions[]): Iterable<string> {
  for (const [reason, substitutions] of groups.flatMap((group) => Object.entries(group))) {
    for (const [file, count, find, put] of substitutions) {
      let found = 0;
      for (const name of file === EVERY_FILE ? files.keys() : [file]) {
        const text = files.get(name) ?? "";
        found += typeof find === "string" ? text.split(find).length - 1 : text.match(find)?.length ?? 0;
        files.set(name, text.replaceAll(find, put));
      }
      if (found !== count) {
        throw new Error(`cannot patch fengari (${reason}): ${find} has ${found} matches, not ${count}`);
      }
    }
  }
  return files.values();
}

/** A statement that declares nothing stays with the declaration before it. */
function splitDeclarations(files: Iterable<string>): Map<string, string[]> {
  const statements = [...files].flatMap((text) => text.split(STATEMENT_START).slice(1));
  return Map.groupBy(statements.map((text) => text.trimEnd()), (text) => /\w+ (\w+)/.exec(text)![1]);
}
