/** `pack`, `packsize` and `unpack`, with the sizes of a little-endian 64-bit Lua 5.4. */
import { lua, type State, Tag } from "../../core.ts";
import { raise, raiseForArgument } from "../../errors.ts";
import { fromBits } from "../../values/integer.ts";
import { bytesToText, substring, textToBytes } from "../../values/string.ts";
import {
  checkExactInteger,
  checkNumber,
  checkText,
  optionalInteger,
  push,
  pushInteger,
  pushText,
  startOffset,
} from "../stack.ts";

type Kind = "signed" | "unsigned" | "float" | "fixed" | "counted" | "terminated" | "padding";
type Option = readonly [kind: Kind, size: number];

const MAX_INTEGER_SIZE = 16;
const NATIVE_ALIGNMENT = 8;
const MAX_SIZE = 2 ** 31 - 1;
const NOTHING: Option = ["padding", 0];

const PLAIN_OPTIONS: Record<string, Option | undefined> = {
  b: ["signed", 1],
  B: ["unsigned", 1],
  h: ["signed", 2],
  H: ["unsigned", 2],
  l: ["signed", 8],
  L: ["unsigned", 8],
  j: ["signed", 8],
  J: ["unsigned", 8],
  T: ["unsigned", 8],
  f: ["float", 4],
  d: ["float", 8],
  n: ["float", 8],
  z: ["terminated", 0],
  x: ["padding", 1],
  X: NOTHING,
  " ": NOTHING,
};

/** Reads the format string that is a function's first argument. */
class Format {
  isLittleEndian = true;
  private maxAlignment = 1;
  private readonly source: string;
  private at = 0;

  constructor(private readonly L: State) {
    this.source = checkText(L, 1).split("\0", 1)[0];
  }

  get isDone(): boolean {
    return this.at >= this.source.length;
  }

  /** The next option, and the padding that aligns it when it would start at `offset`. */
  next(offset: number): { kind: Kind; size: number; padding: number } {
    const onlyAligns = this.source[this.at] === "X";
    const [kind, size] = this.readOption();
    let alignment = kind === "fixed" ? 1 : size;
    if (onlyAligns) {
      const [nextKind, nextSize] = this.isDone ? NOTHING : this.readOption();
      if (nextKind === "fixed" || nextSize === 0) {
        raiseForArgument(this.L, 1, "invalid next option for option 'X'");
      }
      alignment = nextSize;
    }
    alignment = Math.max(Math.min(alignment, this.maxAlignment), 1);
    if (alignment & (alignment - 1)) raiseForArgument(this.L, 1, "format asks for alignment not power of 2");
    return { kind, size, padding: -offset & (alignment - 1) };
  }

  private readOption(): Option {
    const letter = this.source[this.at++];
    switch (letter) {
      case "i":
        return ["signed", this.readIntegerSize(4)];
      case "I":
        return ["unsigned", this.readIntegerSize(4)];
      case "s":
        return ["counted", this.readIntegerSize(8)];
      case "c":
        return ["fixed", this.readNumber() ?? raise(this.L, "missing size for format option 'c'")];
      case "!":
        this.maxAlignment = this.readIntegerSize(NATIVE_ALIGNMENT);
        return NOTHING;
      case "<":
      case "=":
      case ">":
        this.isLittleEndian = letter !== ">";
        return NOTHING;
      default:
        return PLAIN_OPTIONS[letter] ?? raise(this.L, `invalid format option '${letter}'`);
    }
  }

  private readNumber(): number | undefined {
    let number: number | undefined;
    while (/\d/.test(this.source.charAt(this.at)) && (number ?? 0) * 10 + 9 <= MAX_SIZE) {
      number = (number ?? 0) * 10 + Number(this.source[this.at++]);
    }
    return number;
  }

  private readIntegerSize(fallback: number): number {
    const size = this.readNumber() ?? fallback;
    if (size < 1 || size > MAX_INTEGER_SIZE) {
      raise(this.L, `integral size (${size}) out of limits [1,${MAX_INTEGER_SIZE}]`);
    }
    return size;
  }
}

export function packsize(L: State): number {
  const format = new Format(L);
  let total = 0;
  while (!format.isDone) {
    const { kind, size, padding } = format.next(total);
    if (kind === "counted" || kind === "terminated") raiseForArgument(L, 1, "variable-length format");
    total += padding + size;
    if (total > MAX_SIZE) raiseForArgument(L, 1, "format result too large");
  }
  return pushInteger(L, total);
}

export function pack(L: State): number {
  const format = new Format(L);
  let packed = "";
  for (let index = 2; !format.isDone;) {
    const { kind, size, padding } = format.next(packed.length);
    packed += "\0".repeat(padding);
    packed += kind === "padding"
      ? "\0".repeat(size)
      : packArgument(L, index++, kind, size, format.isLittleEndian);
  }
  return pushText(L, packed);
}

function packArgument(L: State, index: number, kind: Kind, size: number, isLittleEndian: boolean): string {
  if (kind === "float") {
    const floats = (size === 4 ? Float32Array : Float64Array).of(checkNumber(L, index));
    const bytes = new Uint8Array(floats.buffer);
    return bytesToText(isLittleEndian ? bytes : bytes.reverse());
  }
  if (kind === "signed" || kind === "unsigned") {
    const integer = BigInt(checkExactInteger(L, index));
    const bits = kind === "signed" ? integer : BigInt.asUintN(64, integer);
    if ((kind === "signed" ? BigInt.asIntN : BigInt.asUintN)(8 * size, bits) !== bits) {
      raiseForArgument(L, index, kind === "signed" ? "integer overflow" : "unsigned overflow");
    }
    return packInteger(bits, size, isLittleEndian);
  }
  const text = checkText(L, index);
  if (kind === "fixed") {
    if (text.length > size) raiseForArgument(L, index, "string longer than given size");
    return text.padEnd(size, "\0");
  }
  if (kind === "counted") {
    if (text.length >= 256 ** size) raiseForArgument(L, index, "string length does not fit in given size");
    return packInteger(BigInt(text.length), size, isLittleEndian) + text;
  }
  if (text.includes("\0")) raiseForArgument(L, index, "string contains zeros");
  return `${text}\0`;
}

function packInteger(bits: bigint, size: number, isLittleEndian: boolean): string {
  let text = "";
  for (; text.length < size; bits >>= 8n) {
    const byte = String.fromCharCode(Number(bits & 0xffn));
    text = isLittleEndian ? text + byte : byte + text;
  }
  return text;
}

export function unpack(L: State): number {
  const format = new Format(L);
  const data = checkText(L, 2);
  let at = startOffset(optionalInteger(L, 3, 1), data.length);
  if (at > data.length) raiseForArgument(L, 3, "initial position out of string");
  const take = (size: number): string => {
    if (size < 0 || size > data.length - at) raiseForArgument(L, 2, "data string too short");
    return substring(data, at, at += size);
  };
  const base = L.top;
  while (!format.isDone) {
    const { kind, size, padding } = format.next(at);
    const field = take(padding + size).slice(padding);
    lua.luaL_checkstack(L, 2, "too many results");
    if (kind === "signed" || kind === "unsigned") {
      pushInteger(L, fromBits(unpackInteger(L, field, kind === "signed", format.isLittleEndian)));
    } else if (kind === "float") {
      const view = new DataView(textToBytes(field).slice().buffer);
      push(L, Tag.Float, view[size === 4 ? "getFloat32" : "getFloat64"](0, format.isLittleEndian));
    } else if (kind === "fixed") {
      pushText(L, field);
    } else if (kind === "counted") {
      pushText(L, take(Number(unpackInteger(L, field, false, format.isLittleEndian))));
    } else if (kind === "terminated") {
      const end = data.indexOf("\0", at);
      if (end < 0) raiseForArgument(L, 2, "unfinished string for format 'z'");
      pushText(L, substring(data, at, end));
      at = end + 1;
    }
  }
  pushInteger(L, at + 1);
  return L.top - base;
}

function unpackInteger(L: State, field: string, isSigned: boolean, isLittleEndian: boolean): bigint {
  const size = field.length;
  let bits = 0n;
  for (let n = 0; n < size; n++) {
    bits = bits << 8n | BigInt(field.charCodeAt(isLittleEndian ? size - 1 - n : n));
  }
  const narrow = isSigned ? BigInt.asIntN : BigInt.asUintN;
  const integer = narrow(8 * size, bits);
  if (narrow(64, integer) !== integer) raise(L, `${size}-byte integer does not fit into Lua Integer`);
  return integer;
}
