/** A YAML document with the place of each part in its text. */
import type { Data, DataMap, Key } from "../data.ts";
import type { Span } from "../patch/edits.ts";

/** Spans the anchor and tag too. A missing value is empty, at the end of what precedes it. */
export interface YamlNode extends Span {
  kind: "scalar" | "alias" | "sequence" | "mapping";
  /** A `pair` is a mapping of one entry with no braces, in a flow sequence. */
  style: "plain" | "single" | "double" | "literal" | "folded" | "block" | "flow" | "pair";
  contentStart: number;
  /** `content`, wrapped in a table if there is a custom tag. */
  value: Data;
  content: Data;
  anchor: Span | undefined;
  /** `name` is resolved; that of a custom tag starts with `!`. */
  tag: (Span & { name: string }) | undefined;
  entries: YamlEntry[];
  /** What an alias stands for. */
  target: YamlNode | undefined;
  /** Where the `|` or `>` header ends, and how far the lines below are indented. */
  block: { headerEnd: number; indent: number } | undefined;
  /** The amount and depth of data with every alias expanded. */
  weight: number;
  height: number;
}

export interface YamlEntry extends Span {
  /** `name` is absent for a merge key. */
  key?: { node: YamlNode; name: Key | undefined };
  /** After the `-` or `:`. Absent in a flow sequence, and for a key that stands alone. */
  indicatorEnd?: number;
  node: YamlNode;
}

/** One comment or one run of white space. */
export const TRIVIA = /[ \t\r\n]+|#[^\r\n]*/y;

export function customTag({ tag }: YamlNode): string | undefined {
  return tag && tag.name.length > 1 && tag.name[0] === "!" ? tag.name : undefined;
}

/** What `<<: sources` brings in, earlier sources winning. Undefined unless they are mappings. */
export function mergedMembers(sources: Data): DataMap | undefined {
  if (sources instanceof Map) return sources;
  if (!Array.isArray(sources) || !sources.every((source) => source instanceof Map)) return undefined;
  return new Map(sources.toReversed().flatMap((source) => [...source]));
}
