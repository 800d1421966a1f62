import assert from "node:assert/strict";
import { evalLua, exists, lacks, withTempDir } from "../support/ward.ts";
import { assertPrinted, pack, succeed, withOnly } from "./support.ts";

const NOBODY = 65534;
const AS_NOBODY = ["setpriv", `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"];
const USES_EVERY_FILE = `print((("x"):gsub("x", function()
  return require("ward.process").cmd("/bin/echo", "-n", "fine"):output().stdout
end)))`;

Deno.test("the packed executable's cache", (t) =>
  withTempDir(async (top) => {
    Deno.chmodSync(top, 0o755);
    const ward = await pack(`${top}/ward`);
    const folder = (name: string, mode = 0o755) => {
      Deno.mkdirSync(`${top}/${name}`, { recursive: true });
      Deno.chmodSync(`${top}/${name}`, mode);
      return `${top}/${name}`;
    };
    const TMPDIR = folder("tmp", 0o1777);
    const home = folder("home");
    const cache = `${home}/.cache/ward`;
    const works = async (variables: Record<string, string>, prefix: string[] = []) => {
      const command = [...prefix, ...withOnly({ TMPDIR, PATH: "", ...variables }, ward)];
      assertPrinted(await evalLua(USES_EVERY_FILE, { command, cwd: top }), "fine\n");
    };
    const find = async (path: string, ...tests: string[]) =>
      (await succeed(["find", path, ...tests])).split("\n").filter(Boolean);
    const asRoot = (name: string, fn: () => Promise<void>) =>
      t.step({ name, fn, ignore: Deno.uid() !== 0 || lacks("setpriv") });

    await t.step("is made once, privately, by several first runs", async () => {
      await Promise.all([1, 2, 3].map(() => works({ HOME: home })));
      assert.equal(Deno.statSync(cache).mode! & 0o777, 0o700);
      assert.equal((await find(cache, "-name", "main.js")).length, 1);
      assert.deepEqual(await find(cache, "-name", "unpacking*"), []);
    });

    await t.step("is not unpacked again", async () => {
      const inodes = () => find(cache, "-type", "f", "!", "-path", "*/deno/*", "-printf", "%i %C@\n");
      const before = await inodes();
      await works({ HOME: home });
      assert.deepEqual(await inodes(), before);
    });

    const damages = {
      "a missing Deno": ["ward", 'rm "$0"'],
      "a program cut short": ["parts.bin", 'truncate -s 1000 "$0"'],
      "an altered entry": ["embedded.js", 'printf "(" | dd of="$0" conv=notrunc'],
      "altered compiled code": [
        "v8_code_cache_v2",
        'dd if=/dev/urandom of="$0" bs=4k seek=20 count=400 conv=notrunc',
      ],
      "garbage in every file": ["*", 'echo garbage >"$0"'],
    };
    for (const [name, [pattern, script]] of Object.entries(damages)) {
      await t.step(`is repaired after ${name}`, async () => {
        const files = await find(cache, "-type", "f", "-name", pattern);
        assert.ok(files.length > 0);
        for (const file of files) await succeed(["sh", "-c", script, file]);
        await works({ HOME: home });
        assert.deepEqual([...Deno.readDirSync(TMPDIR)], []);
      });
    }

    await t.step("is not filled from an incomplete executable", async () => {
      await succeed(["sh", "-c", "head -c 5000000 ward >cut && chmod +x cut"], { cwd: top });
      const { code, stderr } = await evalLua("", {
        command: withOnly({ HOME: folder("other") }, `${top}/cut`),
      });
      assert.deepEqual([code, stderr], [
        126,
        `ward: ${top}/cut is damaged or incomplete; install it again\n`,
      ]);
    });

    await t.step("goes to the temp directory without a home", async () => {
      await works({ HOME: `${top}/missing` });
      await works({});
      assert.ok(!exists(`${top}/missing`));
      assert.deepEqual([...Deno.readDirSync(TMPDIR)].map(({ name }) => name), [`ward-cache-${Deno.uid()}`]);
    });

    await t.step("is not kept where anyone could replace it", async () => {
      await works({ XDG_CACHE_HOME: `${folder("open", 0o777)}/below` });
      assert.deepEqual(await find(`${top}/open`, "-type", "f"), []);
    });

    await t.step("is not kept where programs may not run", async () => {
      // What the launcher leaves on such a mount.
      Deno.writeTextFileSync(`${folder("mount/ward", 0o700)}/noexec`, "");
      await works({ XDG_CACHE_HOME: `${top}/mount` });
      assert.equal((await find(`${top}/mount`, "-type", "f")).length, 1);
    });

    await asRoot("avoids a read-only home, and a name that another user has taken", async () => {
      const readOnly = folder("read-only", 0o555);
      Deno.chownSync(readOnly, NOBODY, NOBODY);
      const taken = folder(`tmp/ward-cache-${NOBODY}`, 0o777);
      await works({ HOME: readOnly }, AS_NOBODY);
      await works({ HOME: readOnly }, AS_NOBODY);
      assert.deepEqual([...Deno.readDirSync(taken)], []);
      assert.equal((await find(TMPDIR, "-maxdepth", "1", "-uid", `${NOBODY}`)).length, 1);
    });

    await asRoot("is not run by root from below another user's folder", async () => {
      const [deno] = await find(cache, "-type", "f", "-name", "ward");
      Deno.writeTextFileSync(deno, "#!/bin/sh\necho replaced\n");
      Deno.utimeSync(deno, 0, 0);
      const command = withOnly({ HOME: home }, ward);
      assertPrinted(await evalLua("", { command }), "replaced\n");
      Deno.chownSync(`${home}/.cache`, NOBODY, NOBODY);
      await works({ HOME: home });
      await works({ XDG_CACHE_HOME: `${home}/.cache` });
    });
  }));
