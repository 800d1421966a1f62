/** Holds each call of a built-in function against its definition, so that a mistyped option is heard. */
import { decodeLossy } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { Argument } from "../engine/argument.ts";
import type { ArgumentCheck } from "../engine/host_calls.ts";
import { LuaTable } from "../engine/refs.ts";
import { warnOnce, warnOnceAsWorded } from "./warning.ts";

export interface Signature {
  /** How many arguments it needs. */
  least: number;
  /** How many it takes; absent for any number. */
  most?: number;
  /** The names in the table of options at each position. */
  options?: Record<number, readonly string[]>;
}

/** Among the names of options: the table may also be an array. */
export const ITEMS = "[]";

/** These raise for a mistake: a mistyped `append` would empty a file. The rest ignore it, as in 0.x, and warn. */
const STRICT = /^script\.|:std(out|err)_file$/;

export function checkingArguments(signatureOf: (name: string) => Signature | undefined): ArgumentCheck {
  return (name, args) => {
    const isStrict = STRICT.test(name);
    if (!isStrict && !(/[.:]/.test(name) && args.some(({ value }) => value instanceof LuaTable))) return;
    const signature = signatureOf(name.replace(/^\w+:/, ":"));
    for (const mistake of signature ? mistakesIn(args, signature, isStrict) : []) {
      if (isStrict) throw new ScriptError(mistake);
      warnOnce(`${name}: ${mistake}`);
    }
  };
}

/** The same warnings for a function that is written in Lua. `caller` is the script's line and its name. */
export function warnOfUnknownOptions(caller: string, options: Argument, known: readonly string[]): void {
  for (const mistake of mistakesIn([options], { least: 0, options: { 1: known } }, false)) {
    warnOnceAsWorded(`${caller}: ${mistake}`);
  }
}

function* mistakesIn(args: readonly Argument[], signature: Signature, isStrict: boolean): Generator<string> {
  const { least, most = Infinity, options } = signature;
  for (let position = 1; isStrict && position <= least; position++) {
    if (args[position - 1]?.isNil ?? true) yield `argument #${position} is missing or nil`;
  }
  for (const [index, argument] of args.entries()) {
    const isSurplus = index >= most && !argument.isNil;
    if (isSurplus && isStrict) {
      yield `takes at most ${most} argument${most === 1 ? "" : "s"}, but #${
        index + 1
      } is ${argument.describe()}`;
    }
    const known = isSurplus ? [] : options?.[index + 1];
    if (!known || !(argument.value instanceof LuaTable)) continue;
    for (const [key] of argument.value.entries()) {
      const name = key instanceof Uint8Array ? decodeLossy(key) : ITEMS;
      if (known.includes(name) || (isSurplus && name === ITEMS)) continue;
      const names = known.filter((it) => it !== ITEMS);
      const choices = names.length > 0 ? `; the options are ${names.join(", ")}` : "; it takes none there";
      yield name === ITEMS
        ? `an option needs a name, and ${
          new Argument(argument.value.get(key), "").describe()
        } has none${choices}`
        : `unknown option '${name}'${didYouMean(name, names) || choices}`;
    }
  }
}
