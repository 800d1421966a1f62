import assert from "node:assert/strict";
import * as definitions from "../../modules/definitions.ts";
import { library } from "../../modules/mod.ts";
import { Catalog, Script } from "../../runtime/check/mod.ts";

export const catalog = new Catalog(Object.values(definitions), Object.keys(library.modules));

export const PRELUDE = `local ward = require("ward")
local fs, process, time, term = require("ward.fs"), ward.process, require "ward.time", ward.term
local cmd, fetch = process.cmd, ward.net.fetch
local p, s, name = ...
`;
export const SH = `local sh = require("ward.script") `;

export const findingsIn = (code: string, known = catalog) => new Script(code).findings(known);

/** Each mistake gives one finding of the rule, with those words, and each right form gives none of any rule. */
export function testRule(
  rule: string,
  mistakes: [code: string, words: string][],
  rightForms: string[],
): void {
  Deno.test(`${rule} finds the mistake`, () => {
    for (const [code, words] of mistakes) {
      const found = findingsIn(PRELUDE + code);
      assert.deepEqual(found.map((finding) => finding.rule), [rule], code);
      assert.ok(found[0].message.includes(words), `${code}\n${found[0].message}`);
    }
  });
  Deno.test(`${rule} passes the right form`, () => {
    for (const code of rightForms) {
      assert.deepEqual(findingsIn(PRELUDE + code).map(({ message }) => message), [], code);
    }
  });
}
