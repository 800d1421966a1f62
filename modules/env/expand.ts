/** Replaces references to variables in a text, in one pass. Text is handled as bytes, so none is altered. */
import { concatBytes, decodeLossy } from "../../runtime/base/mod.ts";
import { ScriptError } from "../../runtime/binding/mod.ts";

export type Lookup = (name: string) => Uint8Array | string | undefined;

const MAX_NESTING = 100;
const [DOLLAR, PERCENT, OPEN, CLOSE, COLON, DASH, QUESTION] = Array.from("$%{}:-?", (c) => c.charCodeAt(0));

export function expand(text: Uint8Array, lookup: Lookup, isWindows: boolean): Uint8Array {
  const output: (Uint8Array | string)[] = [];
  new Expansion(text, lookup, isWindows).run(output, 0);
  return concatBytes(output);
}

/** Undefined for a part that is only read past, such as a default that is not needed. */
type Sink = (Uint8Array | string)[] | undefined;

class Expansion {
  #at = 0;

  constructor(readonly text: Uint8Array, readonly lookup: Lookup, readonly isWindows: boolean) {}

  /** Expands up to the end or, inside `depth` pairs of braces, up to the next `}`. */
  run(output: Sink, depth: number): void {
    const { text } = this;
    const isSpecial = (byte: number) =>
      byte === DOLLAR || (byte === CLOSE && depth > 0) || (byte === PERCENT && this.isWindows);
    for (;;) {
      const literal = this.#takeWhile((byte) => !isSpecial(byte));
      if (literal.length > 0) output?.push(literal);
      if (this.#at === text.length || text[this.#at] === CLOSE) return;
      if (text[this.#at++] === PERCENT) this.#afterPercent(output);
      else this.#afterDollar(output, depth);
    }
  }

  #afterDollar(output: Sink, depth: number): void {
    if (this.#skip(OPEN)) return this.#inBraces(output, depth);
    const name = this.#skip(DOLLAR) ? "" : this.#name();
    output?.push(name === "" ? "$" : this.#required(name));
  }

  #afterPercent(output: Sink): void {
    const start = this.#at;
    // As in %ProgramFiles(x86)%.
    const name = this.#name() +
      decodeLossy(this.#takeWhile((byte) => /[\w()]/.test(String.fromCharCode(byte))));
    const isReference = /^[A-Za-z_]/.test(name) && this.#skip(PERCENT);
    if (!isReference) this.#at = start;
    output?.push(isReference ? this.#required(name) : "%");
  }

  #inBraces(output: Sink, depth: number): void {
    const position = this.#at - 1;
    const unclosed = () => new ScriptError(`unclosed \${ at position ${position}`);
    if (depth === MAX_NESTING) throw new ScriptError(`\${ is nested more than ${MAX_NESTING} deep`);
    if (!this.text.includes(CLOSE, this.#at)) throw unclosed();
    const name = this.#name();
    if (name !== "" && this.#skip(CLOSE)) return void output?.push(this.#required(name));
    const operator = name !== "" && this.#skip(COLON) ? this.text[this.#at++] : undefined;
    if (operator !== DASH && operator !== QUESTION) {
      throw new ScriptError(
        `bad substitution at position ${position}: expected \${NAME}, \${NAME:-default} or \${NAME:?message}`,
      );
    }
    const value = output && this.lookup(name);
    const isMissing = output !== undefined && !value?.length;
    const message: Sink = [];
    this.run(!isMissing ? undefined : operator === DASH ? output : message, depth + 1);
    if (!this.#skip(CLOSE)) throw unclosed();
    if (!isMissing) output?.push(value!);
    else if (operator === QUESTION) {
      throw new ScriptError(`${name}: ${decodeLossy(concatBytes(message)) || "is unset or empty"}`);
    }
  }

  #required(name: string): Uint8Array | string {
    const value = this.lookup(name);
    if (value === undefined) throw new ScriptError(`variable ${name} is not set`);
    return value;
  }

  #name(): string {
    const start = this.#at;
    const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;
    const isLetter = (byte: number) => byte === 0x5f || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
    return decodeLossy(this.#takeWhile((byte) => isLetter(byte) || (isDigit(byte) && this.#at > start)));
  }

  #takeWhile(test: (byte: number) => boolean): Uint8Array {
    const start = this.#at;
    while (this.#at < this.text.length && test(this.text[this.#at])) this.#at++;
    return this.text.subarray(start, this.#at);
  }

  #skip(byte: number): boolean {
    const isNext = this.text[this.#at] === byte;
    if (isNext) this.#at++;
    return isNext;
  }
}
