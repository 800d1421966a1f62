import assert from "node:assert/strict";
import { ROOT, runWard, testOnBothEngines, withTempDir } from "../../support/ward.ts";

const GENERATOR = "docs/wardlib/apps/generator/main.lua";

testOnBothEngines("the wrappers' reference pages are up to date", async (engine) => {
  const { code, stdout, stderr } = await runWard(["run", GENERATOR, "--check"], { engine, cwd: ROOT });
  assert.equal(code, 0, stdout + stderr);
});

Deno.test("the generator notices and repairs edited, missing and orphaned pages", async () => {
  await withTempDir(async (cwd) => {
    const args = ["-r", "--parents", "docs/wardlib/apps", "wardlib/app", "tests/wardlib/app/real", cwd];
    assert.ok(new Deno.Command("cp", { args, cwd: ROOT }).outputSync().success);
    const page = (name: string) => `${cwd}/docs/wardlib/apps/${name}.md`;
    const original = Deno.readTextFileSync(page("cp"));
    Deno.writeTextFileSync(page("cp"), "edited");
    Deno.renameSync(page("mv"), page("orphan"));

    const checked = await runWard(["run", GENERATOR, "--check"], { engine: "lua54", cwd });
    assert.equal(checked.code, 1);
    assert.deepEqual(checked.stdout.match(/\w+(?=\.md)/g), ["cp", "mv", "orphan"]);

    await runWard(["run", GENERATOR], { engine: "lua54", cwd });
    assert.equal(Deno.readTextFileSync(page("cp")), original);
    assert.equal((await runWard(["run", GENERATOR, "--check"], { engine: "lua54", cwd })).code, 0);
  });
});
