/** `math.random` on xoshiro256**, seeded as in Lua 5.4, so that a seed gives one sequence on both engines. */
import { type Natives, type State, Tag } from "../core.ts";
import { raise, raiseForArgument } from "../errors.ts";
import { floatToInteger, fromBits, type Integer } from "../values/integer.ts";
import { toInteger } from "../values/numeral.ts";
import {
  argument,
  argumentCount,
  checkExactInteger,
  checkNumber,
  optionalExactInteger,
  push,
  pushInteger,
} from "./stack.ts";

function rotateLeft(bits: bigint, count: bigint): bigint {
  return BigInt.asUintN(64, bits << count) | (bits >> (64n - count));
}

class Generator {
  private readonly words: BigUint64Array;

  constructor(readonly seed: Integer, readonly secondSeed: Integer) {
    this.words = BigUint64Array.of(BigInt(seed), 0xffn, BigInt(secondSeed), 0n);
    for (let discarded = 0; discarded < 16; discarded++) this.next();
  }

  next(): bigint {
    const { words } = this;
    const result = BigInt.asUintN(64, rotateLeft(BigInt.asUintN(64, words[1] * 5n), 7n) * 9n);
    const shifted = BigInt.asUintN(64, words[1] << 17n);
    words[2] ^= words[0];
    words[3] ^= words[1];
    words[1] ^= words[2];
    words[0] ^= words[3];
    words[2] ^= shifted;
    words[3] = rotateLeft(words[3], 45n);
    return result;
  }

  /** Draws again until the low bits are at most `limit`, which keeps every result equally likely. */
  upTo(first: bigint, limit: bigint): bigint {
    const width = limit < 0x1_0000_0000n ? 32 - Math.clz32(Number(limit)) : limit.toString(2).length;
    let drawn = BigInt.asUintN(width, first);
    while (drawn > limit) drawn = BigInt.asUintN(width, this.next());
    return drawn;
  }
}

function unpredictableGenerator(): Generator {
  return new Generator(Math.floor(Math.random() * 2 ** 52), Math.floor(Math.random() * 2 ** 52));
}

export function randomFunctions(): Natives {
  let generator: Generator | undefined;
  return {
    random(L: State) {
      generator ??= unpredictableGenerator();
      const bits = generator.next();
      const count = argumentCount(L);
      if (count === 0) return push(L, Tag.Float, Number(bits >> 11n) / 2 ** 53);
      if (count > 2) raise(L, "wrong number of arguments");
      const low = count === 1 ? 1 : checkExactInteger(L, 1);
      const high = checkExactInteger(L, count);
      if (count === 1 && high === 0) return pushInteger(L, fromBits(bits));
      if (low > high) raiseForArgument(L, 1, "interval is empty");
      return pushInteger(L, fromBits(BigInt(low) + generator.upTo(bits, BigInt(high) - BigInt(low))));
    },
    randomseed(L: State) {
      generator = argumentCount(L) === 0
        ? unpredictableGenerator()
        : new Generator(checkSeed(L), optionalExactInteger(L, 2, 0));
      return pushInteger(L, generator.seed) + pushInteger(L, generator.secondSeed);
    },
  };
}

/** Any number will do, as scripts often seed with a clock. */
function checkSeed(L: State): Integer {
  return toInteger(argument(L, 1)) || floatToInteger(Math.floor(checkNumber(L, 1)) % 2 ** 53) || 0;
}
