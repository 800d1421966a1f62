/** Lua values and data to YAML text. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { type Data, type DataMap, isScalar, type Key, sortedEntries } from "../data.ts";
import { fromLua } from "../mapping.ts";
import { fitsBlock, formatKey, formatScalar } from "./scalars.ts";

export interface BlockStyle {
  /** How far a mapping is indented below its key, and how far a sequence is. */
  mappingIndent: number;
  sequenceIndent: number;
  /** Which strings may become `|` blocks: a `|+` block takes in any blank lines that follow it. */
  blockScalars: "all" | "without trailing blank lines" | "none";
}

/** What a value follows. */
export type Indicator = ":" | "-";

export const DEFAULT_STYLE: BlockStyle = { mappingIndent: 2, sequenceIndent: 0, blockScalars: "all" };

const DASH_WIDTH = 2;
/** Readers look no further than this for the `:` of a key that has no `?` before it. */
const LONGEST_IMPLICIT_KEY = 1024;
const CUSTOM_TAG = /^![A-Za-z][\w.:/-]*$/;

export function encodeYaml(value: Value): string {
  return `${new BlockWriter(DEFAULT_STYLE).document(fromLua(value, { scalarKeys: true }))}\n`;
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

export function formatFlow(data: Data): string {
  const [tag, content] = untag(data);
  return (tag ? `${tag} ` : "") + formatFlowContent(content);
}

export function formatFlowContent(content: Data): string {
  if (isScalar(content)) return formatScalar(content, true);
  if (Array.isArray(content)) return `[${content.map(formatFlow).join(", ")}]`;
  return `{${sortedEntries(content).map(formatFlowMember).join(", ")}}`;
}

export function formatFlowMember([key, value]: [Key, Data]): string {
  const name = formatKey(key, true);
  return `${isLong(name) ? "? " : ""}${name}: ${formatFlow(value)}`;
}

/** Each text starts where its caller is, has no final line end, and indents later lines by `column` or more. */
export class BlockWriter {
  constructor(readonly style: BlockStyle) {}

  document(data: Data): string {
    const [tag, content] = untag(data);
    if (!tag && hasEntries(content)) return this.entries(content, 0);
    // Readers disagree on what an indentation indicator means at the top level.
    const needsIndicator = typeof content === "string" && startsWithSpace(content);
    const writer = needsIndicator ? new BlockWriter({ ...this.style, blockScalars: "none" }) : this;
    return writer.value(data, ":", 0).slice(1);
  }

  member([key, value]: [Key, Data], column: number): string {
    const name = formatKey(key, false);
    return `${isLong(name) ? `? ${name}\n${" ".repeat(column)}` : name}:${this.value(value, ":", column)}`;
  }

  item(value: Data, column: number): string {
    return `-${this.value(value, "-", column)}`;
  }

  /** What follows the indicator of an entry at `column`. */
  value(data: Data, indicator: Indicator, column: number): string {
    const [tag, content] = untag(data);
    return this.content(content, tag ? ` ${tag}` : "", indicator, column);
  }

  /** `properties` holds the anchor and the tag, each after a space. */
  content(content: Data, properties: string, indicator: Indicator, column: number): string {
    if (!hasEntries(content)) {
      const isMultiLine = typeof content === "string" && content.includes("\n");
      const block = isMultiLine ? this.blockScalar(content, "|", column) : undefined;
      const text = block ?? (isScalar(content) ? formatScalar(content, false) : formatFlowContent(content));
      return `${properties} ${text}`;
    }
    const { mappingIndent, sequenceIndent } = this.style;
    const inner = column +
      (indicator === "-" ? DASH_WIDTH : content instanceof Map ? mappingIndent : sequenceIndent);
    const gap = indicator === "-" && properties === "" ? " " : `\n${" ".repeat(inner)}`;
    return properties + gap + this.entries(content, inner);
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

  entries(content: Data[] | DataMap, column: number): string {
    const entries = content instanceof Map
      ? sortedEntries(content).map((member) => this.member(member, column))
      : content.map((item) => this.item(item, column));
    return entries.join(`\n${" ".repeat(column)}`);
  }
}

/** The first line of a block would then give a wrong idea of its indentation. */
function startsWithSpace(text: string): boolean {
  return /^\n*[ \t]/.test(text);
}

function isLong(key: string): boolean {
  return key.length >= LONGEST_IMPLICIT_KEY;
}
