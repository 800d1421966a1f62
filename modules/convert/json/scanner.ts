/** Reads JSON. `JSON.parse` cannot be used: it rounds large integers and takes `1.0` for `1`. */
import { float } from "../../../runtime/binding/mod.ts";
import { fromBigInt, NESTING_LIMIT, type Scalar, TOO_DEEP } from "../data.ts";
import { skip, syntaxError } from "../source.ts";

/** Is told the parts of a document in order, with their offsets. */
export interface JsonListener {
  scalar(value: Scalar, start: number, end: number): void;
  key(name: string, start: number, end: number): void;
  openArray(start: number): void;
  openObject(start: number): void;
  endItem(position: number): void;
  endMember(): void;
  closeArray(size: number, end: number): void;
  closeObject(size: number, end: number): void;
}

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const LOWER_E = 0x65;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const LOWER_CASE_BIT = 0x20;

/** An integer of up to this many characters is exact as a `number`. */
const EXACT_LENGTH = 15;
/** One with more does not fit 64 bits. */
const WIDEST_INTEGER = 20;
const KEY_CACHE_SIZE = 512;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
export const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/** With `isLenient`, comments and trailing commas are allowed. */
export function scanJson(text: string, listener: JsonListener, isLenient: boolean): void {
  new Scanner(text, listener, isLenient).document();
}

class Scanner {
  #at = 0;
  /** Keys repeat, and sharing one string for each saves memory and hashing. */
  readonly #recentKeys = new Array<string>(KEY_CACHE_SIZE).fill("");

  constructor(readonly text: string, readonly listener: JsonListener, readonly isLenient: boolean) {}

  document(): void {
    this.#value(1);
    this.#peek();
    if (this.#at < this.text.length) this.#fail("trailing characters");
  }

  /** Moves to the next token and gives its first character. */
  #peek(): number {
    const { text } = this;
    for (let at = this.#at;; at++) {
      const unit = at < text.length ? text.charCodeAt(at) : -1;
      if (unit === SPACE || unit === LINE_FEED || unit === RETURN || unit === TAB) continue;
      this.#at = at;
      if (unit !== SLASH) return unit;
      const end = skip(COMMENT, text, at);
      if (end === at) return text[at + 1] === "*" ? this.#fail("unterminated comment") : unit;
      if (!this.isLenient) this.#fail("comments are not allowed");
      at = end - 1;
    }
  }

  #value(depth: number): void {
    const unit = this.#peek();
    const start = this.#at;
    if (unit === OPEN_BRACE) return this.#object(depth);
    if (unit === OPEN_BRACKET) return this.#array(depth);
    const value = unit === QUOTE
      ? this.#string()
      : unit === MINUS || isDigit(unit)
      ? this.#number()
      : this.#word();
    this.listener.scalar(value, start, this.#at);
  }

  #array(depth: number): void {
    if (depth >= NESTING_LIMIT) this.#fail(TOO_DEEP);
    this.listener.openArray(this.#at++);
    let size = 0;
    for (let hasMore = this.#peek() !== CLOSE_BRACKET; hasMore; hasMore = this.#separator(CLOSE_BRACKET)) {
      this.#value(depth + 1);
      this.listener.endItem(++size);
    }
    this.listener.closeArray(size, ++this.#at);
  }

  #object(depth: number): void {
    if (depth >= NESTING_LIMIT) this.#fail(TOO_DEEP);
    this.listener.openObject(this.#at++);
    let size = 0;
    for (let hasMore = this.#peek() !== CLOSE_BRACE; hasMore; hasMore = this.#separator(CLOSE_BRACE)) {
      if (this.#peek() !== QUOTE) this.#expected("a key in double quotes");
      const start = this.#at;
      this.listener.key(this.#key(), start, this.#at);
      if (this.#peek() !== COLON) this.#expected("`:`");
      this.#at++;
      this.#value(depth + 1);
      this.listener.endMember();
      size++;
    }
    this.listener.closeObject(size, ++this.#at);
  }

  /** Whether another entry follows. If not, stops at `closer`. */
  #separator(closer: number): boolean {
    const unit = this.#peek();
    if (unit === closer) return false;
    if (unit !== COMMA) this.#expected(`\`,\` or \`${String.fromCharCode(closer)}\``);
    this.#at++;
    if (this.#peek() !== closer) return true;
    return this.isLenient ? false : this.#fail("trailing comma");
  }

  #key(): string {
    const key = this.#string();
    const slot = (key.length * 67 + key.charCodeAt(0) * 13 + key.charCodeAt(key.length - 1)) &
      (KEY_CACHE_SIZE - 1);
    const recent = this.#recentKeys[slot];
    return recent === key ? recent : this.#recentKeys[slot] = key;
  }

  #string(): string {
    const { text } = this;
    const start = this.#at;
    let hasEscape = false;
    let at = start + 1;
    for (let unit; (unit = text.charCodeAt(at)) !== QUOTE;) {
      if (unit === BACKSLASH) {
        hasEscape = true;
        const end = skip(ESCAPE, text, at);
        at = end > at ? end : this.#fail("invalid escape", at);
      } else if (unit >= SPACE) at++;
      else this.#fail(at < text.length ? "control character in a string" : "EOF while parsing a string", at);
    }
    this.#at = at + 1;
    if (!hasEscape) return text.slice(start + 1, at);
    const value: string = JSON.parse(text.slice(start, at + 1));
    return value.isWellFormed() ? value : this.#fail("lone surrogate in a \\u escape", start);
  }

  #number(): Scalar {
    const { text } = this;
    const start = this.#at;
    const isNegative = text.charCodeAt(start) === MINUS;
    const firstDigit = isNegative ? ++this.#at : start;
    const magnitude = this.#digits();
    const integerEnd = this.#at;
    if (text.charCodeAt(firstDigit) === ZERO && integerEnd > firstDigit + 1) {
      this.#fail("invalid number", firstDigit + 1);
    }
    if (text.charCodeAt(this.#at) === DOT) {
      this.#at++;
      this.#digits();
    }
    if ((text.charCodeAt(this.#at) | LOWER_CASE_BIT) === LOWER_E) {
      const sign = text.charCodeAt(++this.#at);
      if (sign === PLUS || sign === MINUS) this.#at++;
      this.#digits();
    }
    const length = this.#at - start;
    if (this.#at === integerEnd && !(isNegative && magnitude === 0)) {
      if (length <= EXACT_LENGTH) return isNegative ? -magnitude : magnitude;
      if (length <= WIDEST_INTEGER) return fromBigInt(BigInt(text.slice(start, integerEnd)));
    }
    const value = Number(text.slice(start, this.#at));
    return Number.isFinite(value) ? float(value) : this.#fail("number out of range", start);
  }

  /** Passes one or more digits and gives their value. */
  #digits(): number {
    const { text } = this;
    let at = this.#at;
    let value = 0;
    for (let unit; isDigit(unit = text.charCodeAt(at)); at++) value = value * 10 + (unit - ZERO);
    if (at === this.#at) this.#fail("invalid number");
    this.#at = at;
    return value;
  }

  #word(): boolean | null {
    if (this.#take("true")) return true;
    if (this.#take("false")) return false;
    return this.#take("null") ? null : this.#expected("value");
  }

  #take(word: string): boolean {
    const isNext = this.text.startsWith(word, this.#at);
    if (isNext) this.#at += word.length;
    return isNext;
  }

  #expected(what: string): never {
    return this.#fail(`${this.#at < this.text.length ? "" : "EOF while parsing: "}expected ${what}`);
  }

  #fail(problem: string, at = this.#at): never {
    throw syntaxError(this.text, at, problem);
  }
}

function isDigit(unit: number): boolean {
  return unit >= ZERO && unit <= NINE;
}
