import assert from "node:assert/strict";
import { eventually, lacks, type Options, outputOf, ROOT, withTempDir } from "../support/ward.ts";

/** Every thread starts from the entry file, and so pretends too. */
function as(platform: string, directory: string): Options {
  const entry = `import { pretend } from "${ROOT}/tests/platforms/pretend.ts";
    import defer * as ward from "${ROOT}/runtime/cli/start.ts";
    pretend("${platform}");
    await ward.start(import.meta.url);`;
  Deno.writeTextFileSync(`${directory}/entry.ts`, entry);
  const command = [Deno.execPath(), "run", "-A", "--config", `${ROOT}/deno.json`, `${directory}/entry.ts`];
  return { command, cwd: directory };
}

Deno.test("on macOS, having pipe2 does not switch on what needs Linux", () =>
  withTempDir(async (directory) => {
    const code = `local cmd = require("ward.process").cmd
      local pipeline = cmd("echo", "through"):pipe(cmd("tr", "a-z", "A-Z"))
      print(require("ward.host.platform").os(), pipeline:output().stdout, pcall(pipeline.disown, pipeline))`;
    assert.match(await outputOf(code, as("macos", directory)), /^macos\tTHROUGH\n\tfalse\t.*needs Linux/);
  }));

Deno.test(
  { name: "on macOS, descendants are found under an --allow-run list", ignore: lacks("ps") },
  () =>
    withTempDir(async (directory) => {
      const code = `local cmd = require("ward.process").cmd
      local child = cmd("sh", "-c", "sleep 90 2>&- & echo $!; wait"):spawn({ stdout = true })
      print(child:stdout_lines():wait(), (pcall(function() cmd("/bin/ps"):output() end)))`;
      const output = await outputOf(code, { ...as("macos", directory), flags: ["--allow-run=sh"] });
      const [, pid] = /^(\d+)\tfalse\n$/.exec(output)!;
      const hasEnded = () =>
        Deno.readTextFile(`/proc/${pid}/stat`).then((stat) => /\) Z/.test(stat), () => true);
      await eventually(hasEnded, "the end of the grandchild");
    }),
);

Deno.test("with glibc 2.27, FIFOs and names that are not UTF-8 are listed, copied and removed", () =>
  withTempDir(async (directory) => {
    const code = `local fs, sh = require("ward.fs"), require("ward.script")
      require("ward.process").cmd("sh", "-c", [[mkdir tree; mkfifo tree/fifo; echo text >"tree/$(printf 'caf\\351')"]]):run()
      sh.copy("tree", "copy")
      sh.move("copy", "moved")
      require("ward.process").cmd("sh", "-c", "test -p moved/fifo && rm moved/fifo"):run():assert_ok()
      local path = fs.list("moved")[1]
      print(path == "moved/caf\\xe9", fs.read(path), sh.remove(path), #fs.list("moved"))`;
    assert.equal(await outputOf(code, as("glibc227", directory)), "true\ttext\n\ttrue\t0\n");
  }));
