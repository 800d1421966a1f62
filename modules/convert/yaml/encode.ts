/** Data to YAML text. */
import { type Data, type DataMap, isScalar, type Key, sortedEntries } from "../data.ts";
import { fitsBlock, formatKey, formatScalar } from "./scalars.ts";

export interface BlockStyle {
  /** How far a mapping is indented below its key, and how far a sequence is. */
  mappingIndent: number;
  sequenceIndent: number;
  /** Which strings may become `|` blocks: a `|+` block takes in any blank lines that follow it. */
  blockScalars: "all" | "without trailing blank lines" | "none";
}

/** What a value follows, if it is not a whole document. */
export type Indicator = ":" | "-" | "root";

export const DEFAULT_STYLE: BlockStyle = { mappingIndent: 2, sequenceIndent: 0, blockScalars: "all" };

const DASH_WIDTH = 2;
/** Readers look no further than this for the `:` of a key that has no `?` before it. */
const LONGEST_IMPLICIT_KEY = 1024;
const CUSTOM_TAG = /^![A-Za-z][\w.:/-]*$/;

export function encodeYaml(documents: Data[]): string {
  const writer = new BlockWriter(DEFAULT_STYLE);
  return documents.map((data) => `${writer.value(data, "root", 0).slice(1)}\n`).join("---\n");
}

/** The tag and content of a table that stands for a tagged value, or else no tag and `data` itself. */
export function untag(data: Data): [tag: string | undefined, content: Data] {
  if (!(data instanceof Map) || data.size !== 1) return [undefined, data];
  const [[key, content]] = data;
  return typeof key === "string" && CUSTOM_TAG.test(key) ? [key, content] : [undefined, data];
}

export function hasEntries(data: Data): data is Data[] | DataMap {
  return !isScalar(data) && (data instanceof Map ? data.size : data.length) > 0;
}

function formatFlow(data: Data): string {
  const [tag, content] = untag(data);
  return (tag ? `${tag} ` : "") + formatFlowContent(content);
}

export function formatFlowContent(content: Data): string {
  if (isScalar(content)) return formatScalar(content, true);
  if (Array.isArray(content)) return `[${content.map(formatFlow).join(", ")}]`;
  return `{${sortedEntries(content).map(formatFlowMember).join(", ")}}`;
}

function formatFlowMember([key, value]: [Key, Data]): string {
  return `${keyAndColon(key, undefined)} ${formatFlow(value)}`;
}

/** For a member at `column`, or in flow style if there is none. `name` is the key as it is to be spelled. */
export function keyAndColon(
  key: Key,
  column: number | undefined,
  name = formatKey(key, column === undefined),
): string {
  if (!isLongKey(name)) return `${name}:`;
  return column === undefined ? `? ${name}:` : `? ${name}\n${" ".repeat(column)}:`;
}

/** Each text starts where its caller is, has no final line end, and indents later lines by `column` or more. */
export class BlockWriter {
  constructor(readonly style: BlockStyle) {}

  /** What follows the indicator of an entry at `column`. */
  value(data: Data, indicator: Indicator, column: number): string {
    const [tag, content] = untag(data);
    return this.content(content, tag ? ` ${tag}` : "", indicator, column);
  }

  /** `properties` holds the anchor and the tag, each after a space. */
  content(content: Data, properties: string, indicator: Indicator, column: number): string {
    if (!hasEntries(content)) {
      // Readers disagree on what an indentation indicator means at the top level.
      const isBlock = typeof content === "string" && content.includes("\n") &&
        !(indicator === "root" && startsWithSpace(content));
      const block = isBlock ? this.blockScalar(content, "|", column) : undefined;
      const text = block ?? (isScalar(content) ? formatScalar(content, false) : formatFlowContent(content));
      return `${properties} ${text}`;
    }
    const inner = this.innerColumn(content, indicator, column);
    const entries = content instanceof Map
      ? sortedEntries(content).map(([key, value]) => keyAndColon(key, inner) + this.value(value, ":", inner))
      : content.map((item) => `-${this.value(item, "-", inner)}`);
    const margin = " ".repeat(inner);
    return this.nest(margin + entries.join(`\n${margin}`), properties, indicator);
  }

  /** Where the entries of a collection start. */
  innerColumn(content: Data[] | DataMap, indicator: Indicator, column: number): number {
    if (indicator !== ":") return indicator === "-" ? column + DASH_WIDTH : 0;
    return column + (content instanceof Map ? this.style.mappingIndent : this.style.sequenceIndent);
  }

  /** Puts the indented `lines` of a collection after the indicator. */
  nest(lines: string, properties: string, indicator: Indicator): string {
    return indicator === "-" && properties === "" ? ` ${lines.trimStart()}` : `${properties}\n${lines}`;
  }

  /** Undefined if `text` cannot be written so. */
  blockScalar(
    text: string,
    kind: "|" | ">",
    column: number,
    indent = this.style.mappingIndent,
  ): string | undefined {
    const { blockScalars } = this.style;
    const keepsBlankLines = text.endsWith("\n\n");
    if (blockScalars === "none" || (keepsBlankLines && blockScalars !== "all") || !fitsBlock(text)) {
      return undefined;
    }
    const chomping = keepsBlankLines ? "+" : text.endsWith("\n") ? "" : "-";
    const isFolded = kind === ">" && !/^[ \t]/m.test(text);
    const body = (isFolded ? text.replace(/(?<=[^\n])\n+(?=[^\n])/g, "$&\n") : text).replace(/\n$/, "");
    const lines = body.split("\n").map((line) => line && " ".repeat(column + indent) + line);
    return `${isFolded ? ">" : "|"}${startsWithSpace(text) ? indent : ""}${chomping}\n${lines.join("\n")}`;
  }
}

/** The first line of a block would then give a wrong idea of its indentation. */
function startsWithSpace(text: string): boolean {
  return /^\n*[ \t]/.test(text);
}

export function isLongKey(key: string): boolean {
  return key.length >= LONGEST_IMPLICIT_KEY;
}
