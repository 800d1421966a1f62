/** Loads and edits the text of a config file in any format, for `ward.script`. */
import { concatBytes, encode, readSavedText } from "../../runtime/base/mod.ts";
import {
  Argument,
  type LuaTable,
  type Output,
  ScriptError,
  type Steps,
  toValue,
  type Value,
} from "../../runtime/binding/mod.ts";
import { naming } from "../../runtime/files/mod.ts";
import { areEqual, type Data, isScalar } from "./data.ts";
import { formatNamed, formatProblem, inferFormat } from "./formats.ts";
import { LentData, toLua } from "./mapping.ts";
import defer * as codecs from "./codecs.ts";
import defer * as json from "./json/decode.ts";
import defer * as yamlDecoder from "./yaml/decode.ts";
import defer * as yamlPatcher from "./yaml/patch.ts";

/** Lets a script change one document. `index` counts from 1. */
type Visit = (document: Value, index: number) => Steps<unknown>;

const WHITE_SPACE = encode(" \t\r\n");
const LINE_FEED = 0x0a;

export class ConfigText {
  readonly #format: string;

  /** Raises unless `format` is the name of one, or `path` stands for one. Errors name `path`. */
  constructor(readonly path: string, format: string | undefined) {
    const found = format === undefined ? inferFormat(path) : formatNamed(format);
    if (found === undefined) throw new ScriptError(formatProblem(path, format));
    this.#format = found;
  }

  /** A null at the top or in an object is nil. */
  load(bytes: Uint8Array): Value {
    if (this.#format !== "json" && this.#format !== "yaml") return this.#decode(bytes);
    return naming(this.path, () => {
      if (this.#format === "json") return json.decodeJson(bytes, { lenient: true, nullAsNil: true });
      const data = yamlDecoder.decodeYaml(bytes, { lenient: true });
      return data === null ? undefined : toLua(withoutNullMembers(data));
    });
  }

  /** The text after `visit` has had each document. No `bytes` means that there is no file yet. */
  *edit(bytes: Uint8Array | undefined, visit: Visit): Steps<Uint8Array> {
    if (this.#format === "yaml") return yield* this.#editYaml(bytes, visit);
    const isJson = this.#format === "json";
    const old = bytes && !(isJson && this.#isBlank(bytes)) ? bytes : undefined;
    const document = this.#decode(old ?? encode(isJson ? "{}" : ""));
    yield* visit(document, 1);
    if (old) return this.#call("patch", old, document) as Uint8Array;
    const text = this.#call("encode", document, { strict: true }) as Uint8Array;
    return (text.at(-1) ?? LINE_FEED) === LINE_FEED ? text : concatBytes([text, Uint8Array.of(LINE_FEED)]);
  }

  *#editYaml(bytes: Uint8Array | undefined, visit: Visit): Steps<Uint8Array> {
    const file = naming(this.path, () => new yamlPatcher.YamlFile(bytes ?? new Uint8Array()));
    const { values } = file;
    const several = values.length > 1 ? values : undefined;
    const old = several ?? values[0] ?? new Map();
    const lent = new LentData(old);
    if (!several) yield* visit(lent.value, 1);
    for (const [i, data] of several?.entries() ?? []) {
      if (data !== null) yield* visit((lent.value as LuaTable).get(i + 1), i + 1);
    }
    return naming(this.path, () => {
      const wanted = lent.readBack(lent.value, { scalarKeys: true, mixed: "raise" });
      if (bytes && areEqual(old, wanted)) return bytes;
      return (several ? file.patchAll(wanted as Data[], "follow") : file.patchOne(wanted, "follow"))[0];
    });
  }

  #isBlank(bytes: Uint8Array): boolean {
    return naming(this.path, () => readSavedText(bytes)).bytes.every((byte) => WHITE_SPACE.includes(byte));
  }

  #decode(bytes: Uint8Array): Value {
    return this.#call("decode", bytes, { lenient: true, source: this.path });
  }

  #call(name: "decode" | "encode" | "patch", first: Output, second: Output): Value {
    const args = [first, second, undefined].map((value, i) => new Argument(toValue(value), i + 1));
    return naming(
      this.path,
      () => toValue(codecs.codecOf(this.#format).functions![name](...args) as Output),
    );
  }
}

function withoutNullMembers(data: Data): Data {
  if (isScalar(data)) return data;
  if (Array.isArray(data)) return data.map(withoutNullMembers);
  const members = [...data].filter(([, value]) => value !== null);
  return new Map(members.map(([key, value]) => [key, withoutNullMembers(value)]));
}
