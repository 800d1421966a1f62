/** Unit files, networkd's files and desktop entries, as systemd reads them. */
import type { Dialect, ReadValue, ValueStart } from "../dialect.ts";
import { isContinued, lineEnd, linesAfter, withoutTrailingSpace } from "../lines.ts";

const COMMENT = /^[ \t]*[#;]/;
/** A desktop entry must start with its main group. The rest is custom. */
const RANKS = new Map([["Desktop Entry", -1], ["Unit", -1], ["Match", -1], ["Install", 1]]);

export const dialect: Dialect = {
  name: "systemd",
  ignored: /[#;][^\r\n]*/y,
  assignment: /()([^=\r\n[](?:[^=\r\n]*[^=\r\n \t])?)([ \t]*=[ \t]*)/y,
  newKey: /^[^\s=#;[][^=\r\n]*$/,
  separator: "=",
  readValue,
  writeValue: (value) => value,
  allowsNewlines: false,
  repeatedKey: () => "array",
  sections: {
    header: /\[([^\r\n]*)\](?=[ \t]*(?:[\r\n]|$))/y,
    nameOf: ([, name]) => name,
    headerFor: (name) => /["'\\]/.test(name) ? undefined : `[${name}]`,
    repeated: () => "array",
    globalKeys: "read",
    margin: "",
    rank: (name) => RANKS.get(name) ?? 0,
  },
  spelling: {},
};

/** The backslash becomes a space, and comment lines inside the value are passed over. */
function readValue({ text, start }: ValueStart): ReadValue {
  let last = { line: text.slice(start, lineEnd(text, start)), start };
  let value = "";
  if (isContinued(last.line)) {
    for (const next of linesAfter(text, start + last.line.length)) {
      if (COMMENT.test(next.line)) continue;
      value += `${last.line.slice(0, -1)} `;
      last = next;
      if (!isContinued(last.line)) break;
    }
  }
  value += isContinued(last.line) ? last.line.slice(0, -1) : last.line;
  return {
    value: withoutTrailingSpace(value).replace(/^[ \t]+/, ""),
    end: last.start + withoutTrailingSpace(last.line).length,
  };
}
