/** The packed executable where Deno alone would fail, or would change what children get. */
import assert from "node:assert/strict";
import { evalLua, lacks, ROOT, withTempDir } from "../support/ward.ts";
import { assertPrinted, pack, succeed, withOnly } from "./support.ts";

/** `show(text)` prints a shell command's output; `aside(text)` does so from the sidecar thread. */
const SHOW = `local ward = require("ward")
  local function show(text) ward.io.write_stdout(ward.process.cmd("/bin/sh", "-c", text):output().stdout) end
  local function aside(text) string.gsub("x", "x", function() show(text) end) end
`;

Deno.test({ name: "the packed executable", ignore: lacks("bash") }, (t) =>
  withTempDir(async (top) => {
    const ward = await pack(`${top}/ward`);
    const after = (setUp: string, code: string, flags: string[] = [], shell = "/bin/sh") =>
      evalLua(SHOW + code, {
        command: ["bash", "-c", `${setUp}; exec ${shell} "$@"`, "-", ward],
        env: { XDG_CACHE_HOME: `${top}/cache` },
        cwd: top,
        flags,
      });
    const IN_DELETED = "echo beside >file; mkdir gone; cd gone; rmdir ../gone";

    await t.step("starts in a deleted directory, also on a first run, and stays there", async () => {
      const code = `print(ward.fs.is_exists("etc"), ward.fs.read("../file"))
        show("ls; cat ../file; cat <&9; ls /proc/$$/fd/8")`;
      for (const shell of ["/bin/sh", "bash --posix"]) {
        const { code: status, stdout } = await after(`${IN_DELETED}; exec 9<../file`, code, [], shell);
        assert.deepEqual([status, stdout], [0, "false\tbeside\n\nbeside\nbeside\n"]);
      }
    });

    await t.step("does not take a deleted directory for / in a sandbox", async () => {
      const reading = (path: string) => `print(#ward.fs.read("${path}") > 0)`;
      assert.equal((await after(IN_DELETED, reading("/etc/passwd"), ["--allow-read=/etc"])).stdout, "true\n");
      for (const [grant, path] of [[".", "/etc/passwd"], ["/etc", "etc/passwd"]]) {
        const { code, stdout } = await after(IN_DELETED, reading(path), [`--allow-read=${grant}`]);
        assert.deepEqual([code !== 0, stdout], [true, ""]);
      }
    });

    await t.step("gives children the limit on open files that it was given", async () => {
      const code = `show("ulimit -Sn") aside("ulimit -Sn")
        ward.process.cmd("/bin/sh", "-c", "ulimit -Sn"):pipe(ward.process.cmd("/bin/cat")):run()`;
      for (const flags of [[], ["--allow-run"]]) {
        assertPrinted(await after("ulimit -Sn 200", code, flags), "200\n200\n200\n");
      }
    });

    await t.step("may itself have more files open than that", async () => {
      const code = `local children, limits = {}, {}
        for i = 1, 60 do
          children[i] = ward.process.cmd("/bin/sh", "-c", "read _; ulimit -Sn"):spawn({ stdin = true, stdout = true })
        end
        for _, child in ipairs(children) do
          child:stdin():close()
          limits[child:stdout_lines():wait()] = true
        end
        for limit in pairs(limits) do print(limit) end`;
      assertPrinted(await after("ulimit -Sn 64", code), "64\n");
    });

    await t.step("names the programs that it lacks, and needs no others", async () => {
      // The launcher looks in the system's folders first. This copy has others, of the same length.
      const script =
        `mkdir bin; { head -c 12288 ward | sed s,/usr/bin:/bin,/usr/bi_:/bi_,; tail -c +12289 ward; } >moved`;
      await succeed(["sh", "-c", `${script}; chmod +x moved`], { cwd: top });
      const run = (variables: Record<string, string>) =>
        evalLua("print(1)", { command: withOnly({ PATH: `${top}/bin`, ...variables }, `${top}/moved`) });
      const provide = (names: string[]) =>
        succeed(["sh", "-c", 'for name; do ln -s "$(command -v "$name")" bin/; done', "-", ...names], {
          cwd: top,
        });
      const cache = { XDG_CACHE_HOME: `${top}/new` };

      const { code, stderr } = await run({ TMPDIR: top });
      assert.equal(code, 126);
      const names = /^ward: cannot unpack itself without these programs: (.*)\n$/.exec(stderr)![1].split(
        ", ",
      );
      await provide(names.filter((name) => name !== "cksum"));
      assert.equal((await run(cache)).stderr, "ward: cannot unpack itself without these programs: cksum\n");
      await provide(["cksum"]);
      assertPrinted(await run(cache), "1\n");
      assert.ok(
        await succeed(["find", cache.XDG_CACHE_HOME, "-name", "v8_code_cache_v2", "-size", "+1000k"]),
      );
    });

    await t.step("says so when npm has not installed Deno", async () => {
      await succeed([Deno.execPath(), "task", "pack", "--npm", `${top}/alone`], { cwd: ROOT });
      const { code, stderr } = await evalLua("", { command: withOnly({ HOME: top }, `${top}/alone`) });
      assert.equal(code, 126);
      assert.match(stderr, /^ward: found no Deno .* in node_modules\/@deno; install .*alone again/);
    });
  }));
