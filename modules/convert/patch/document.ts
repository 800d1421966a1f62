/** The steps of `patch` that every format shares: keep the encoding, edit, and check the result. */
import { readSavedText, requireUtf8, type SavedText, writeSavedText } from "../../../runtime/base/mod.ts";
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
  const saved = new SavedDocument(bytes);
  const { value, editors } = parse(saved.text);
  if (!force && areEqual(value, wanted)) return bytes;
  return saved.edited(wanted, editors, (text) => parse(text).value);
}

export class SavedDocument {
  readonly text: string;
  readonly #saved: SavedText;

  constructor(readonly bytes: Uint8Array) {
    this.#saved = readSavedText(bytes);
    this.text = requireUtf8(this.#saved.bytes);
  }

  /** The result of the first editor for which `read` gives `wanted`, in the text's encoding. */
  edited(
    wanted: Data,
    editors: EditableDocument["editors"],
    read: (text: string, edits: Edits) => Data,
  ): Uint8Array {
    let problem;
    for (const edit of editors) {
      const edits = new Edits(this.text);
      edit(edits);
      const result = edits.apply();
      problem = problemWith(() => read(result, edits), wanted);
      if (problem === undefined) return writeSavedText(result, this.#saved);
    }
    throw new ScriptError(problem);
  }
}

function problemWith(read: () => Data, wanted: Data): string | undefined {
  try {
    const value = read();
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
