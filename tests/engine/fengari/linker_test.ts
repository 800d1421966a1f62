import assert from "node:assert/strict";
import { EVERY_FILE, link, type LinkPlan } from "../../../runtime/engine/fengari/link/linker.ts";
import { patchedSource } from "../../../runtime/engine/fengari/source.ts";
import { ROOT } from "../../support/ward.ts";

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
  const text = link({ ...PLAN, substitutions: [{ reason: [["small", 1, "+ offset", "- offset"]] }] });
  const library = new Function(text)();
  library.supply({ offset: () => 1 });
  assert.equal(library.quadruple(5), 17);
  assert.doesNotMatch(text, /unused/);
});

Deno.test("a change in the package fails loudly", () => {
  const patch = (file: string, count: number, find: string | RegExp) => () =>
    link({ ...PLAN, substitutions: [{ "the reason": [[file, count, find, "$&"]] }] });
  assert.throws(patch(EVERY_FILE, 1, "absent"), /\(the reason\): absent has 0 matches, not 1/);
  assert.throws(patch("absent", 1, "(n)"), /0 matches, not 1/);
  for (const find of ["(n)", /\(n\)/g]) {
    patch(EVERY_FILE, 3, find)();
    patch("large", 2, find)();
    assert.throws(patch(EVERY_FILE, 2, find), /3 matches, not 2/);
    assert.throws(patch(EVERY_FILE, 4, find), /3 matches, not 4/);
  }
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

Deno.test("the patched source can be written out, as a module that loads", async () => {
  const cwd = Deno.makeTempDirSync();
  try {
    const script = import.meta.resolve("../../../runtime/engine/fengari/source.ts");
    const args = ["run", "-A", "--no-check", "--config", `${ROOT}/deno.json`, script];
    assert.ok((await new Deno.Command(Deno.execPath(), { args, cwd }).output()).success);
    assert.ok(Deno.readTextFileSync(`${cwd}/dist/fengari.js`).includes(patchedSource()));
    assert.equal(typeof (await import(`file://${cwd}/dist/fengari.js`)).default.lua_resume, "function");
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
});
