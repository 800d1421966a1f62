import assert from "node:assert/strict";
import { link, type LinkPlan } from "../../../runtime/engine/fengari/link/linker.ts";
import { patchedSource } from "../../../runtime/engine/fengari/source.ts";

const PLAN: LinkPlan = {
  files: {
    small: "\nconst unused = 1;\nconst double = (n) => n * TWO + offset();\nmodule.exports.double = double;",
    large: "\nconst small = require('./small.js');\nconst quadruple = (n) => small.double(small.double(n));",
  },
  substitutions: [],
  constants: new Map([["TWO", 2]]),
  supplied: ["offset"],
  exported: ["quadruple"],
};

Deno.test("files are joined, patched and stripped of what is unused", () => {
  const text = link({ ...PLAN, substitutions: [{ file: "small", find: "+ offset", put: "- offset" }] });
  const library = new Function(text)();
  library.supply({ offset: () => 1 });
  assert.equal(library.quadruple(5), 17);
  assert.doesNotMatch(text, /unused/);
});

Deno.test("a change in the package fails loudly", () => {
  const patch = (find: string | RegExp) => () => link({ ...PLAN, substitutions: [{ find, put: "" }] });
  assert.throws(patch("absent"), /0 matches for absent/);
  assert.throws(patch(/absent/g), /0 matches/);
  assert.throws(patch("(n)"), /3 matches/);
  assert.throws(() => link({ ...PLAN, exported: ["absent"] }), /does not declare 'absent'/);
  const files = { ...PLAN.files, third: "\nconst double = 2;" };
  assert.throws(() => link({ ...PLAN, files }), /declares 'double' in more than one file/);
});

Deno.test("the linked library names nothing of its host", () => {
  assert.doesNotMatch(
    patchedSource(),
    /\b(?:require|process|Buffer|Deno|globalThis|console|eval|Function)\b/,
  );
});
