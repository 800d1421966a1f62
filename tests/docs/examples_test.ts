import assert from "node:assert/strict";
import {
  eventually,
  exists,
  lacks,
  ROOT,
  Running,
  runWard,
  testOnBothEngines,
  withTempDir,
} from "../support/ward.ts";

const example = (name: string) => `${ROOT}/docs/examples/${name}.lua`;

function git(...args: string[]): string {
  return new TextDecoder().decode(new Deno.Command("git", { args, cwd: ROOT }).outputSync().stdout).trim();
}

testOnBothEngines(
  "the report counts this repository as git does",
  (engine) =>
    withTempDir(async (directory) => {
      const { code, stderr } = await runWard([example("repo_report"), ROOT, `${directory}/r.md`], { engine });
      assert.deepEqual([code, stderr], [0, ""]);
      const report = Deno.readTextFileSync(`${directory}/r.md`);
      const files = git("ls-files", "*.lua").split("\n").map((file) =>
        Deno.readTextFileSync(`${ROOT}/${file}`)
      );
      assert.ok(report.includes(`\n${git("rev-list", "--count", "HEAD")} commits`), report);
      assert.ok(
        report.includes(`| lua | ${files.length} | ${files.join("").split("\n").length - 1} |`),
        report,
      );
    }),
  lacks("git"),
);

testOnBothEngines("the worker pool does every file it can", (engine) =>
  withTempDir(async (cwd) => {
    const names = Array.from({ length: 12 }, (_, i) => `-file ${i}`);
    for (const name of names) Deno.writeTextFileSync(`${cwd}/${name}`, name);
    const { code, stdout } = await runWard([example("worker_pool"), "absent", ...names], { engine, cwd });
    assert.equal(code, 1);
    assert.match(stdout, /^failed absent: gzip/m);
    assert.deepEqual(names.filter((name) => !exists(`${cwd}/${name}.gz`)), []);
  }));

testOnBothEngines(
  "the log follower sees new lines and sums up when stopped",
  (engine) =>
    withTempDir(async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/log`, "fine\nERROR 1\n");
      const ward = new Running([example("follow_log"), "log", "^ERROR"], { engine, cwd });
      await ward.sees("ERROR 1");
      Deno.writeTextFileSync(`${cwd}/log`, "fine\nERROR 2\n", { append: true });
      await ward.sees("ERROR 2");
      ward.child.kill("SIGINT");
      const { code, stdout } = await ward.finish();
      assert.deepEqual([code, stdout], [130, "ERROR 1\nERROR 2\n2 of 4 lines matched\n"]);
    }),
);

testOnBothEngines(
  "the supervisor restarts its child after a crash and on HUP, and stops it",
  (engine) =>
    withTempDir(async (cwd) => {
      const service = `test -e crashed || { : >crashed; exit 3; }
      trap 'echo down; exit' TERM; echo up; while :; do sleep 0.05; done 2>/dev/null`;
      const ward = new Running([example("supervisor"), "sh", "-c", service], { engine, cwd });
      await ward.sees("up\n");
      ward.child.kill("SIGHUP");
      await ward.sees("down\nup\n");
      ward.child.kill("SIGTERM");
      const { code, stdout, stderr } = await ward.finish();
      assert.deepEqual([code, stdout], [143, "up\ndown\nup\ndown\n"]);
      assert.match(stderr, /ended with status 3/);
      const pid = [...stderr.matchAll(/process (\d+)/g)].at(-1)![1];
      await eventually(() => !exists(`/proc/${pid}`), "the child to be gone");
    }),
);
