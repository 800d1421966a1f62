/** Makes reading a global that was never set an error, in the files that ask for it and no others. */
import { decodeLossy, didYouMean } from "../../runtime/base/mod.ts";
import {
  type Argument,
  callerFrame,
  globals,
  invoke,
  keep,
  LuaTable,
  NOTHING,
  PlainError,
  toValue,
  type Value,
} from "../../runtime/binding/mod.ts";

const strictChunks = new Set<string>();
/** A global that has been set to nil may be read. */
const everSet = new Set<string>();

export function makeGlobalsStrict(chunk: string): void {
  if (strictChunks.size === 0) watchGlobals();
  strictChunks.add(chunk);
}

function nameOf(key: Value): string | undefined {
  return key instanceof Uint8Array ? decodeLossy(key) : undefined;
}

function namesInUse(): string[] {
  return globals().entries().flatMap(([key]) => nameOf(key) ?? []);
}

/** Whatever a library has put in the metatable of `_G` goes on working. */
function watchGlobals(): void {
  for (const name of namesInUse()) everSet.add(name);
  const metatable = globals().metatable ?? toValue({}) as LuaTable;
  const [read, write] = ["__index", "__newindex"].map((event) => keep(metatable.get(event)));

  metatable.set("__index", function* (table: Argument, key: Argument) {
    const isStrict = strictChunks.has(callerFrame()?.chunk ?? "");
    const value = read instanceof LuaTable
      ? read.lookup(key.value)
      : read && (yield* invoke(read, [table.value, key.value]))[0];
    const name = nameOf(key.value);
    if (value !== undefined || !isStrict || name === undefined || everSet.has(name)) return value;
    throw new PlainError(`the variable '${name}' was never set${didYouMean(name, namesInUse())}`);
  });
  metatable.set("__newindex", function* (table: Argument, key: Argument, value: Argument) {
    if (key.isNil) throw new PlainError("index is nil");
    everSet.add(nameOf(key.value) ?? "");
    if (write === undefined || write instanceof LuaTable) {
      (write ?? table.table()).set(key.value, value.value);
    } else yield* invoke(write, [table.value, key.value, value.value]);
    return NOTHING;
  });
  globals().metatable = metatable;
}
