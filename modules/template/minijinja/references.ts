/** Finds the tags by which one template names another. The library has no loader, so Ward must see the names. */

export interface Reference {
  keyword: string;
  /** Where the whole tag lies in the source, and where the expression that gives the name does. */
  tag: Span;
  name: Span;
}

type Span = [start: number, end: number];

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/s.source;
/** What is left open runs to the end, so that no text is scanned twice. */
const PIECE = new RegExp(
  [
    /\{#.*?(?:#\}|$)/s.source,
    /\{%[-+]?\s*raw\s*[-+]?%\}.*?(?:\{%[-+]?\s*endraw\s*[-+]?%\}|$)/s.source,
    `\\{\\{(?:${STRING}|.)*?(?:\\}\\}|$)`,
    `\\{%[-+]?\\s*(\\w*)((?:${STRING}|.)*?)(?:[-+]?%\\}|$)`,
  ].join("|"),
  "dgs",
);

/** The words that can follow the name, by keyword. */
const AFTER_NAME = new Map([
  ["extends", /$/],
  ["include", /(?:\b(?:ignore\s+missing|with(?:out)?\s+context)\s*)*$/],
  ["import", /\bas\s+\w[\w\s]*$/],
  ["from", /\bimport\s+\w[\w\s,]*$/],
]);

export function referencesIn(source: string): Reference[] {
  return source.matchAll(PIECE).flatMap((match): Reference[] => {
    const [, keyword, rest] = match;
    const length = AFTER_NAME.get(keyword)?.exec(rest)?.index;
    if (!length || rest.slice(0, length).trim() === "") return [];
    const start = match.indices![2]![0];
    return [{ keyword, tag: match.indices![0] as Span, name: [start, start + length] }];
  }).toArray();
}

/** `source` with each name passed through `filter`. Line numbers stay as they are. */
export function filterNames(source: string, filter: string): string {
  let result = "";
  let copied = 0;
  for (const { name: [start, end] } of referencesIn(source)) {
    result += `${source.slice(copied, start)} (${source.slice(start, end)})|${filter} `;
    copied = end;
  }
  return result + source.slice(copied);
}
