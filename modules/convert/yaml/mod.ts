/** `ward.convert.yaml`. */
import {
  type Argument,
  invoke,
  LuaFunction,
  type ModuleDefinition,
  multiple,
  type Steps,
} from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec, encodeOptions } from "../codec.ts";
import type { Data } from "../data.ts";
import { fromLua, LentData, type MappingOptions, toLua } from "../mapping.ts";
import type { Aliases } from "./patch.ts";
import defer * as decoder from "./decode.ts";
import defer * as encoder from "./encode.ts";
import defer * as patcher from "./patch.ts";

const FOR_PATCH: MappingOptions = { scalarKeys: true, mixed: "raise" };

export const definition: ModuleDefinition = defineCodec({
  encode: (value, options) => encoder.encodeYaml([encodable(value, options)]),
  encode_all: (values, options) => encoder.encodeYaml(documentsIn(encodable(values, options), values)),
  decode: (text, options) => toLua(decoder.decodeYaml(text.bytes(), decodeOptions(options))),
  decode_all(text, options) {
    const dropsBareEnd = options.tableOrNil().field("skip_bare_end").isTruthy;
    return toLua(decoder.decodeAllYaml(text.bytes(), decodeOptions(options), dropsBareEnd));
  },
  *patch(text, value, options) {
    const [aliases, file] = [aliasesOf(options), new patcher.YamlFile(text.bytes())];
    const wanted = yield* wantedBy(value, file.value);
    return outcome(value, wanted, file.patchOne(wanted, aliases));
  },
  *patch_all(text, values, options) {
    const [aliases, file] = [aliasesOf(options), new patcher.YamlFile(text.bytes())];
    const wanted = documentsIn(yield* wantedBy(values, file.values), values);
    return outcome(values, wanted, file.patchAll(wanted, aliases));
  },
});

function encodable(value: Argument, options: Argument): Data {
  return fromLua(value.value, { ...encodeOptions(options), scalarKeys: true });
}

/** A function is given the old value, to change or to return another for. */
function* wantedBy({ value }: Argument, old: Data): Steps<Data> {
  if (!(value instanceof LuaFunction)) return fromLua(value, FOR_PATCH);
  const lent = new LentData(old);
  const [result = lent.value] = yield* invoke(value, [lent.value]);
  return lent.readBack(result, FOR_PATCH);
}

/** A function's caller also gets what the text holds, if aliases made that differ from what the function left. */
function outcome({ value }: Argument, wanted: Data, [text, held]: [Uint8Array, Data]) {
  return value instanceof LuaFunction && held !== wanted ? multiple(text, toLua(held)) : text;
}

function documentsIn(data: Data, argument: Argument): Data[] {
  if (data instanceof Map && data.size === 0) return [];
  return Array.isArray(data) ? data : argument.fail("the documents must be an array");
}

function aliasesOf(options: Argument): Aliases {
  const aliases = options.tableOrNil().field("aliases");
  const name = aliases.optional?.text() ?? "copy";
  return name === "copy" || name === "follow" ? name : aliases.expected('"copy" or "follow"');
}
