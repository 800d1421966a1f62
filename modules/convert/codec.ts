/** What the four codecs declare alike. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import type { Argument, HostFunction, ModuleDefinition } from "../../runtime/binding/mod.ts";
import type { MappingOptions } from "./mapping.ts";
import type { DecodeOptions } from "./source.ts";

type Functions = Record<string, HostFunction> & { encode: HostFunction; decode: HostFunction };

/** Converting never waits, so the `_async` names are the same functions. */
export function defineCodec(functions: Functions): ModuleDefinition {
  return { functions: { ...functions, encode_async: functions.encode, decode_async: functions.decode } };
}

/** Anything but a table is ignored, such as the count in `decode(text:gsub(...))`. */
export function decodeOptions(options: Argument): DecodeOptions {
  const table = options.tableOrNil();
  const source = table.field("source").optional?.bytes();
  return { lenient: table.field("lenient").isTruthy, source: source && decodeLossy(source) };
}

export function encodeOptions(options: Argument): MappingOptions {
  return { mixed: options.tableOrNil().field("strict").isTruthy ? "raise" : "warn" };
}
