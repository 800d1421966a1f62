/** Code that works gives no false alarm. */
import assert from "node:assert/strict";
import { exists, filesBelow, lacks, ROOT, runWard, withTempDir } from "../support/ward.ts";

async function assertSilent(paths: string[]): Promise<void> {
  const { code, stderr } = await runWard(["check", "--strict", ...paths], { cwd: ROOT });
  assert.deepEqual([code, stderr], [0, ""]);
}

Deno.test("the examples and wardlib pass", () => assertSilent(["docs/examples", "wardlib"]));

Deno.test("the code of the guide passes, and every wrapper's definitions can be read", () =>
  withTempDir((directory) => {
    const guide = Deno.readTextFileSync(`${ROOT}/docs/guide.md`);
    const blocks = [...guide.matchAll(/^```lua\b.*\n([^]*?)^```$/gm)];
    assert.ok(blocks.length > 0);
    for (const [index, [, code]] of blocks.entries()) {
      Deno.writeTextFileSync(`${directory}/${index}.lua`, code);
    }
    const wrappers = filesBelow("wardlib/app").map((path) =>
      path.slice(0, -".lua".length).replaceAll("/", ".")
    );
    Deno.writeTextFileSync(`${directory}/all.lua`, wrappers.map((name) => `require("${name}")`).join("\n"));
    return assertSilent([directory]);
  }));

const LIBRARIES = ["5.4/argparse.lua", "5.4/dkjson.lua", "5.4/luassert", "5.4/pl", "5.4/say", "5.1/luacheck"]
  .map((name) => `/usr/share/lua/${name}`);

Deno.test({
  name: "Debian's Lua libraries pass",
  ignore: lacks("luacheck") || (!LIBRARIES.every(exists) && !Deno.env.get("WARD_TEST_NO_SKIP")),
  fn: () => assertSilent(LIBRARIES),
});

Deno.test("each mistake in the manual breaks its rule, and its remedy none", () =>
  withTempDir(async (cwd) => {
    const page = Deno.readTextFileSync(`${ROOT}/docs/check.md`);
    const rows = [...page.matchAll(/^### ([\w-]+)\n[^]*?^\| `(.*?)` \| `(.*?)` \|$/gm)];
    const prelude = `local fs, process, time, term, sh, fetch = require("ward.fs"), require("ward.process"),
      require("ward.time"), require("ward.term"), require("ward.script"), require("ward.net.fetch")
      local cmd, path, content, url, digest, name = process.cmd, ...\n`;
    for (const [, rule, mistake, remedy] of rows) {
      Deno.writeTextFileSync(`${cwd}/${rule}.lua`, prelude + mistake.replaceAll("\\|", "|"));
      Deno.writeTextFileSync(`${cwd}/${rule}.remedy.lua`, prelude + remedy);
    }
    const found = JSON.parse((await runWard(["check", "--format=json", "."], { cwd })).stdout);
    assert.equal(rows.length, 11);
    assert.deepEqual(
      found.map(({ file, rule }) => `${file} ${rule}`),
      rows.map(([, rule]) => `./${rule}.lua ${rule}`).sort(),
    );
  }));
