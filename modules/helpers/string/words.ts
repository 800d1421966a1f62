/** Cuts names such as `HTTPServer` or `my-app2` into words, to write them in another style. */

const CAPITAL = String.raw`\p{Lu}\p{Lt}`;
const WORD = new RegExp(
  [
    // A run of capitals leaves its last one to the lower-case letters that follow.
    String.raw`[${CAPITAL}][${CAPITAL}\p{M}]*(?![\p{Ll}\p{M}])`,
    String.raw`(?:[${CAPITAL}]\p{M}*)?\p{Ll}[\p{Ll}\p{M}]*`,
    // Scripts that have no capitals.
    String.raw`[\p{Lo}\p{Lm}][\p{Lo}\p{Lm}\p{M}]*`,
    String.raw`\p{Nd}+`,
  ].join("|"),
  "gu",
);

export function lowerCaseWords(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.toLowerCase());
}

export function capitalise(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}
