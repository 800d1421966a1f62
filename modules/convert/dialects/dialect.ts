/** What a line-based format tells the one reader and the one patcher about itself. */
import type { Spelling } from "../spellings.ts";

/** Where a value starts. `key` is folded, and `indent` counts the white space that starts its line. */
export interface ValueStart {
  text: string;
  start: number;
  key: string;
  indent: number;
}

export interface ReadValue {
  value: string;
  /** Before any trailing white space or comment. */
  end: number;
}

/** What a new value is written beside. `key` is folded. */
export interface Surroundings {
  key: string;
  /** What starts the key's line. */
  margin: string;
  /** The text of the value that is replaced, or nothing. */
  old: string;
}

export interface SectionRules {
  /** Sticky. Matches a header from its first character. */
  header: RegExp;
  nameOf(header: RegExpExecArray): string;
  /** Undefined if no section can have this name. */
  headerFor(name: string): string | undefined;
  /** What a section that occurs twice stands for. */
  repeated(name: string): "array" | "merged" | "error";
  /** Keys before the first header are the section `""`. If they are only "read", none can be added. */
  globalKeys: "usual" | "read" | "error";
  /** Starts the keys of a section in a file that has none to imitate. */
  margin: string;
  /** New sections are written from the lowest rank to the highest. */
  rank?(name: string): number;
  /** For a section that would override some of those after it: a test for their names. */
  overrides?(name: string): ((later: string) => boolean) | undefined;
}

export interface Dialect {
  name: string;
  /** Sticky. Matches a comment, or anything else that holds no data. */
  ignored: RegExp;
  /**
   * Sticky. Matches up to the value, in three groups: a prefix such as `export `, the key and the separator.
   * Without the last, the key stands alone.
   */
  assignment: RegExp;
  /** The name that the text of a key stands for, and back, if they differ. */
  keyEscapes?: { read(written: string): string; write(name: string): string };
  /** The names that a new key may have. */
  newKey: RegExp;
  /** For a file that has none to imitate. */
  separator: string;
  /** Writes `separator` even where the file has another. */
  hasFixedSeparator?: boolean;
  /** The value of a key that stands alone. */
  bareValue?: string;
  /** Throws a syntax error for a value that the owning program would refuse. */
  readValue(start: ValueStart): ReadValue;
  writeValue(value: string, surroundings: Surroundings): string;
  allowsNewlines: boolean;
  /** The words for false and true. */
  booleans?: [string, string];
  /** What a key that occurs twice stands for. Both names are folded. */
  repeatedKey(key: string, section: string): "array" | "first" | "last" | "error";
  /** Where the first value wins: the folded key that reads other files, which new keys must come before. */
  includeKey?: string;
  /** Absent if keys are at the top of the document. */
  sections?: SectionRules;
  spelling: Spelling;
}
