/** The steps of `patch` that every format shares: keep the encoding, edit, and check the result. */
import { readSavedText, requireUtf8, writeSavedText } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { areEqual, atPath, type Data, isScalar, type Key, type Path } from "../data.ts";
import { Edits } from "./edits.ts";

export interface EditableDocument {
  value: Data;
  /** Ways to make the text say the wanted value. The first whose result decodes to it is used. */
  editors: ((edits: Edits) => void)[];
}

type Parse = (text: string) => EditableDocument;

/** With `force`, edits even a document that already has the wanted value. */
export function patchDocument(bytes: Uint8Array, wanted: Data, parse: Parse, force = false): Uint8Array {
  const saved = readSavedText(bytes);
  const text = requireUtf8(saved.bytes);
  const { value, editors } = parse(text);
  if (!force && areEqual(value, wanted)) return bytes;
  let problem;
  for (const edit of editors) {
    const edits = new Edits(text);
    edit(edits);
    const result = edits.apply();
    problem = problemWith(result, wanted, parse);
    if (problem === undefined) return writeSavedText(result, saved);
  }
  throw new ScriptError(problem);
}

function problemWith(result: string, wanted: Data, parse: Parse): string | undefined {
  try {
    const { value } = parse(result);
    if (areEqual(value, wanted)) return undefined;
    return `the value${atPath(pathOfDifference(wanted, value))} would not read back as it was given`;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return `the edited text would not read back: ${error.message}`;
  }
}

function pathOfDifference(a: Data | undefined, b: Data | undefined): Path {
  if (a === undefined || b === undefined || isScalar(a) || isScalar(b)) return [];
  const [left, right] = [a, b].map((data): Map<Key, Data> =>
    data instanceof Map ? data : new Map(data.map((item, i) => [i + 1, item]))
  );
  const key = [...left.keys(), ...right.keys()].find((key) => !areEqual(left.get(key), right.get(key)));
  return key === undefined ? [] : [key, ...pathOfDifference(left.get(key), right.get(key))];
}
