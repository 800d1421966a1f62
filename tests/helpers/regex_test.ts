import assert from "node:assert/strict";
import { compileRegex } from "../../modules/helpers/string/regex.ts";

function all(pattern: string, text: string): string[] {
  const regex = compileRegex(pattern);
  const found = [...regex.matches(text)].map(({ groups }) => groups[0]!);
  assert.equal(regex.test(text), found.length > 0);
  return found;
}

Deno.test("regex: syntax, flags and Unicode classes", () => {
  const cases: [string, string, string[]][] = [
    ["a|ab", "ab", ["a"]],
    [".", "😀\n\r", ["😀", "\r"]],
    ["\\w+", "héllo, мир_1", ["héllo", "мир_1"]],
    ["[\\W_]+", "é-_ я\u{378}", ["-_ ", "\u{378}"]],
    ["[^\\W\\d]+", "é1я", ["é", "я"]],
    ["(?i)\\W", "kſK-", ["-"]],
    ["\\d+\\s\\S\\D", "٣4\u00a0xy", ["٣4\u00a0xy"]],
    ["[[:alpha:]]+[]x]", "éab]", ["ab]"]],
    ["\\p{Letter}\\p{Uppercase_Letter}\\p{gc=decimal number}\\P{lu}", "aa1a éÉ1a", ["éÉ1a"]],
    ["\\p{Greek}\\p{sc=Greek}\\pL\\x41\\x{e9}\\u00e9\\u{1F600}", "αβcAéé😀", ["αβcAéé😀"]],
    ["\\b\\w+\\b", "été à 𝒳y.", ["été", "à", "𝒳y"]],
    ["\\bt\\b", "été", []],
    ["^\\bé\\Bt", "été", ["ét"]],
    ["(?m)^é\\b$", "é\néa\né", ["é", "é"]],
    ["a$", "a\n", []],
    ["(?s)a.b", "a\nb", ["a\nb"]],
    ["(?U)a+", "aa", ["a", "a"]],
    ["(?x) a \\  b # note\n \\# [c d]{1, 2}", "a b#cd", ["a b#cd"]],
    ["(?ix: a b ) c", "AB c", ["AB c"]],
    ["((?x) a ) b(?x) c(?-x) d", "a bc d", ["a bc d"]],
    ['\\-\\/\\"\\_', '-/"_', ['-/"_']],
    ["a*", "baa😀", ["", "aa", ""]],
  ];
  for (const [pattern, text, expected] of cases) assert.deepEqual(all(pattern, text), expected, pattern);
});

Deno.test("regex: groups by position and name, with and without Unicode boundaries", () => {
  const regex = compileRegex("\\b(?P<key>\\w+)(!)?=(?<value>\\d)");
  assert.deepEqual([...regex.groupNames], [["key", 1], ["value", 3]]);
  for (const key of ["e", "é"]) {
    const groups = [`${key}=1`, key, undefined, "1"];
    assert.deepEqual([...regex.matches(` ${key}=1`)], [{ start: 1, end: 4, groups }]);
  }
});

Deno.test("regex: malformed and unsupported patterns are refused", () => {
  const patterns = ["(", "[a", "a{2,1}", "*", "\\", "(?=a)", "(?<!a)b", "(a)\\1", "\\12", "\\<", "\\p{No!}"];
  for (const pattern of [...patterns, "(?)", "(?z)", "[a-z&&[^b]]"]) {
    assert.throws(() => compileRegex(pattern), /Invalid pattern/, pattern);
  }
});

Deno.test("regex: nested repetition does not backtrack", () => {
  assert.deepEqual(all("^(a+)+$", `${"a".repeat(20_000)}b`), []);
  assert.deepEqual(all("^(é+)+\\b$", `${"é".repeat(20_000)}b`), []);
});
