import assert from "node:assert/strict";
import { evalLua, lacks, ROOT, runWard } from "../../support/ward.ts";

const SURVEY = `${ROOT}/tests/engine/fengari/survey.lua`;
/** Error messages change between releases, so they are compared only with the one the engine follows. */
const FOLLOWED_RELEASE = "Lua 5.4.4 ";

function reference(argument: string): string {
  return new TextDecoder().decode(new Deno.Command("lua5.4", { args: [argument] }).outputSync().stdout);
}

Deno.test(
  "every case of the survey gives what lua5.4 gives",
  { ignore: lacks("lua5.4") },
  async () => {
    const { code, stdout, stderr } = await runWard(["run", SURVEY], { engine: "fengari" });
    assert.equal(code, 0, stderr);
    const comparesMessages = reference("-v").startsWith(FOLLOWED_RELEASE);
    const comparable = (line: string) =>
      comparesMessages ? line : line.replace(/ -> (?:false, )?".*/, " fails");
    const expected = reference(SURVEY).split("\n");
    const actual = stdout.split("\n");
    assert.equal(actual.length, expected.length);
    const different = actual.map((line, n) => ({ actual: line, expected: expected[n] }))
      .filter(({ actual, expected }) => comparable(actual) !== comparable(expected));
    assert.deepEqual(different.slice(0, 10), []);
  },
);

Deno.test("warn is silent until it is turned on", async () => {
  const source = `warn("unseen") warn("@on") warn("low ", "space") warn("@off") warn("unseen")`;
  assert.equal((await evalLua(source, { engine: "fengari" })).stderr, "Lua warning: low space\n");
});
