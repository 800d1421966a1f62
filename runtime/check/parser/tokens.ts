/** Cuts code that Lua compiles into tokens. */

const COMMENT = /--(?:\[(=*)\[[^]*?\]\1\]|[^\r\n]*)/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|\[(=*)\[[^]*?\]\1\]/y;
const NUMERAL = /0[xX](?:[pP][-+]|[\w.])*|\.?\d(?:[eE][-+]|[\w.])*/y;
const LONG_SIGN = /\.\.\.?|[=~<>]=|<<|>>|\/\/|::/y;

const enum Kind {
  Sign,
  Blank,
  Letter,
  Digit,
  /** It may start a comment, a string, a numeral or a sign of several characters. */
  Open,
}

/** By ASCII code. Any other character stands only in strings and comments. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/\w/.test(character)) return character > "9" ? Kind.Letter : Kind.Digit;
  return character <= " " ? Kind.Blank : `"'-./:<=>[~`.includes(character) ? Kind.Open : Kind.Sign;
});

export interface Comment {
  start: number;
  end: number;
}

export class Tokens {
  readonly comments: Comment[] = [];
  /** The next token; empty at the end of the text. */
  token = "";
  literal: "StringLiteral" | "NumericLiteral" | undefined;
  start = 0;
  /** Where the last token that was taken ends. */
  end = 0;

  constructor(readonly text: string) {
    this.take();
  }

  take(): string {
    const { token } = this;
    this.start = this.end = this.start + token.length;
    this.literal = undefined;
    const end = this.#scan();
    this.token = this.text.slice(this.start, end);
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw new SyntaxError(`'${token}' expected near '${this.token}'`);
  }

  /** Moves `start` to the next token, and gives its end. */
  #scan(): number {
    const { text } = this;
    for (let start = this.start;; this.start = start) {
      const kind = kindAt(text, start);
      let end = start + 1;
      if (kind === Kind.Blank) start++;
      else if (kind === Kind.Letter) {
        while (kindAt(text, end) === Kind.Letter || kindAt(text, end) === Kind.Digit) end++;
        return end;
      } else if (kind === Kind.Sign) return end;
      else if (text.startsWith("--", start)) this.comments.push({ start, end: start = this.#endOf(COMMENT) });
      else return this.#longTokenEnd() || end;
    }
  }

  /** Zero for a sign of one character. */
  #longTokenEnd(): number {
    return this.#literalEnd("StringLiteral", STRING) || this.#literalEnd("NumericLiteral", NUMERAL) ||
      this.#endOf(LONG_SIGN);
  }

  #literalEnd(type: Tokens["literal"], pattern: RegExp): number {
    const end = this.#endOf(pattern);
    if (end) this.literal = type;
    return end;
  }

  /** Zero if it does not match at `start`. */
  #endOf(pattern: RegExp): number {
    pattern.lastIndex = this.start;
    pattern.test(this.text);
    return pattern.lastIndex;
  }
}

function kindAt(text: string, offset: number): Kind {
  return offset < text.length ? KINDS[text.charCodeAt(offset) & 0x7f] : Kind.Sign;
}
