/** What Python's `RawConfigParser` reads with its default settings. */
import { lowerCase } from "../../spellings.ts";
import type { Dialect, ReadValue, ValueStart } from "../dialect.ts";
import { lineEnd, linesAfter } from "../lines.ts";

export const dialect: Dialect = {
  name: "configparser",
  ignored: /[#;][^\r\n]*/y,
  assignment: /()([^=:\r\n]*[^=:\s])([^\S\r\n]*[=:][^\S\r\n]*)/y,
  newKey: /^[^\s=:#;[][^=:\r\n]*$/,
  separator: " = ",
  readValue,
  writeValue(value, { margin, old }) {
    const indent = /[\r\n]([ \t]+)[^\s#;]/.exec(old)?.[1] ?? `${margin}    `;
    return value.replace(/\n(?!\n)/g, `\n${indent}`);
  },
  allowsNewlines: true,
  repeatedKey: () => "error",
  sections: {
    // Python ignores whatever follows the last bracket.
    header: /\[([^\r\n]+)\][^\r\n]*/y,
    nameOf: ([, name]) => name,
    headerFor: (name) => `[${name}]`,
    repeated: (name) => name === "DEFAULT" ? "merged" : "error",
    globalKeys: "error",
    margin: "",
  },
  spelling: { key: lowerCase },
};

/** Lines that are indented more than the key continue the value, across blank lines and comments. */
function readValue({ text, start, indent }: ValueStart): ReadValue {
  const firstEnd = lineEnd(text, start);
  let value = text.slice(start, firstEnd).trimEnd();
  let end = start + value.length;
  let breaks = "";
  for (const { line, start } of linesAfter(text, firstEnd)) {
    const content = line.trim();
    if (content[0] === "#" || content[0] === ";") continue;
    breaks += "\n";
    if (content === "") continue;
    if (line.search(/\S/) <= indent) break;
    value += breaks + content;
    [breaks, end] = ["", start + line.trimEnd().length];
  }
  return { value, end };
}
