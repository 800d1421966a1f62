/** An option that a built-in function does not know is heard, and changes nothing. */
import assert from "node:assert/strict";
import { signatures } from "../../modules/signatures.ts";
import { evalLua, filesBelow, ROOT, testOnBothEngines, withTempDir } from "../support/ward.ts";

const warningsIn = (stderr: string) =>
  stderr.split("\n").filter(Boolean).map((line) => line.split(" WARN  ")[1]);

const MISTAKES = `local fs, process = require("ward.fs"), require("ward.process")
  for _ = 1, 3 do print(fs.mkdir("a/b", { recursiv = true }).ok) end
  print(fs.mkdir("a/b", { recursive = true, recursiv = true }).ok)
  print(fs.read("/dev/null", { "binary", colour = 1 }))
  print(process.cmd("true"):run({ quiet = true }).ok)
  print(process.cmd("true"):spawn({ stdot = "null" }):wait().ok)`;
const RESULTS = "false\nfalse\nfalse\ntrue\n\ntrue\ntrue\n";

testOnBothEngines(
  "each place warns once, with its line and the nearest name",
  (engine) =>
    withTempDir(async (cwd) => {
      const { code, stdout, stderr } = await evalLua(MISTAKES, { engine, cwd });
      assert.deepEqual([code, stdout], [0, RESULTS]);
      assert.deepEqual(warningsIn(stderr), [
        "(eval):2: fs.mkdir: unknown option 'recursiv'; did you mean 'recursive'?",
        "(eval):3: fs.mkdir: unknown option 'recursiv'; did you mean 'recursive'?",
        `(eval):4: fs.read: an option needs a name, and "binary" has none; the options are mode`,
        "(eval):4: fs.read: unknown option 'colour'; the options are mode",
        "(eval):5: Cmd:run: unknown option 'quiet'; it takes none there",
        "(eval):6: Cmd:spawn: unknown option 'stdot'; did you mean 'stdout'?",
      ]);
    }),
);

Deno.test("WARD_LOG silences the warnings", () =>
  withTempDir(async (cwd) => {
    const { stdout, stderr } = await evalLua(MISTAKES, { cwd, env: { WARD_LOG: "error" } });
    assert.deepEqual([stdout, stderr], [RESULTS, ""]);
  }));

Deno.test("a mistyped append raises before the file is emptied", async () => {
  const { code, stderr } = await evalLua(
    `require("ward.process").cmd("true"):stdout_file("log", { apend = true })`,
  );
  assert.equal(code, 1);
  assert.match(stderr, /Cmd:stdout_file: unknown option 'apend'; did you mean 'append'/);
});

Deno.test("a table of data is not taken for options", async () => {
  const { code, stderr } = await evalLua(`local ward = require("ward")
    ward.convert.json.encode({ any = 1 }); ward.env.import({ ANY = "1" }); ward.process.cmd("true", { "a" }):envs({ B = "1" })
    ward.async.channel():try_send({ any = 1 }); ward.template.minijinja.render("", { any = 1 })`);
  assert.deepEqual([code, stderr], [0, ""]);
});

Deno.test("every option that a module reads is in a definition, so that using it never warns", () => {
  const defined = new Set(Object.values(signatures).flatMap((it) => Object.values(it!.options ?? {}).flat()));
  const read = filesBelow("modules").filter((path) => /(?<!\/host\/.*)\.ts$/.test(path)).flatMap((path) =>
    [...Deno.readTextFileSync(`${ROOT}/${path}`).matchAll(/\b(?:opts|options)\.field\("(\w+)"\)/g)].map((
      [, name],
    ) => name)
  );
  assert.ok(read.length > 30);
  assert.deepEqual(read.filter((name) => !defined.has(name)), []);
});

Deno.test("an option of 0.x that is now needless gives no warning", () =>
  withTempDir(async (cwd) => {
    const code = `local fs = require("ward.fs")
      print(fs.mkdir("a", { force = true }).ok, fs.unlink("b", { force = true }).ok)`;
    const { stdout, stderr } = await evalLua(code, { cwd });
    assert.deepEqual([stdout, stderr], ["true\ttrue\n", ""]);
  }));
