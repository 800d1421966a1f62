/** Checks arguments as Lua's auxiliary library does, in its words. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import {
  type Argument,
  type HostFunction,
  type HostResult,
  LuaUserdata,
  PathLike,
  PlainError,
} from "../../runtime/binding/mod.ts";
import { parseNumeral } from "../../runtime/stdlib/mod.ts";

export class Arguments {
  /** Positions count from 1. With `self`, that is position 0. */
  constructor(readonly name: string, readonly all: readonly Argument[], readonly hasSelf = false) {}

  get count(): number {
    return this.all.length - Number(this.hasSelf);
  }

  at(position: number): Argument | undefined {
    return this.all[position - 1 + Number(this.hasSelf)];
  }

  /** Undefined for nil, or no value, at `position`. */
  given(position: number): this | undefined {
    return this.at(position)?.optional && this;
  }

  /** A string or a number. */
  string(position: number): Argument {
    const argument = this.at(position);
    return argument?.type === "string" || argument?.type === "number"
      ? argument
      : this.expected(position, "string");
  }

  /** Text that is only compared, so any bytes will do. */
  word(position: number): string {
    return decodeLossy(this.string(position).bytes());
  }

  path(position: number): string {
    return this.at(position)?.asHandle(PathLike)?.text ?? this.string(position).text();
  }

  integer(position: number): bigint {
    const argument = this.at(position);
    return (argument && integerOf(argument)) ?? (
      argument && numberOf(argument) !== undefined
        ? this.fail(position, "number has no integer representation")
        : this.expected(position, "number")
    );
  }

  option<T extends string>(position: number, choices: readonly T[]): T {
    const word = this.word(position);
    return choices.find((choice) => choice === word) ?? this.fail(position, `invalid option '${word}'`);
  }

  expected(position: number, what: string): never {
    const argument = this.at(position);
    const got = argument?.value instanceof LuaUserdata ? argument.describe() : argument?.type ?? "no value";
    return this.fail(position, `${what} expected, got ${got}`);
  }

  fail(position: number, problem: string): never {
    // A method's `self` is wrong only when it was called as a plain function, where that is argument 1.
    throw new PlainError(`bad argument #${position || 1} to '${this.name}' (${problem})`);
  }
}

/** The integer that Lua would convert the value to, if any. */
export function integerOf(argument: Argument): bigint | undefined {
  const number = numberOf(argument);
  if (typeof number !== "number") return number;
  return Number.isInteger(number) && number >= -(2 ** 63) && number < 2 ** 63 ? BigInt(number) : undefined;
}

function numberOf(argument: Argument): number | bigint | undefined {
  const { type, value } = argument;
  const numeric = type === "string"
    ? parseNumeral(decodeLossy(argument.bytes()))
    : type === "number"
    ? value
    : undefined;
  if (numeric === undefined) return undefined;
  return typeof numeric === "bigint" ? numeric : argument.number();
}

/** Makes host functions of `bodies`, which take their arguments as one list. */
export function withArguments<Name extends string>(
  bodies: Record<Name, (args: Arguments) => HostResult>,
  hasSelf = false,
): Record<Name, HostFunction> {
  const functions = {} as Record<Name, HostFunction>;
  for (const name in bodies) functions[name] = (...args) => bodies[name](new Arguments(name, args, hasSelf));
  return functions;
}
