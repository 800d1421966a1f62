import assert from "node:assert/strict";
import { lay } from "../script/support.ts";
import {
  eventually,
  exists,
  lacks,
  ROOT,
  Running,
  runWard,
  testOnBothEngines,
  WARD,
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

const namesIn = (directory: string) => [...Deno.readDirSync(directory)].map(({ name }) => name).sort();

testOnBothEngines(
  "the backup keeps the newest archives, and none from a run that fails",
  (engine) =>
    withTempDir(async (cwd) => {
      const old = ["backup-20200101-000000.tar.gz", "backup-20210101-000000.tar.gz"];
      lay(cwd, { "data/-a b": "kept", ...Object.fromEntries(old.map((name) => [`store/${name}`, "old"])) });
      const words = [example("backup"), "--keep", "2", "data", "store"];

      lay(cwd, { "bin/tar": "#!/bin/sh\necho half; exit 2" });
      Deno.chmodSync(`${cwd}/bin/tar`, 0o755);
      const broken = await runWard(words, {
        engine,
        cwd,
        env: { PATH: `${cwd}/bin:${Deno.env.get("PATH")}` },
      });
      const locked = await runWard(words, { engine, cwd, command: ["flock", "store/.lock", ...WARD] });
      assert.deepEqual([broken.code, locked.code, namesIn(`${cwd}/store`)], [1, 1, [".lock", ...old]]);
      assert.match(locked.stderr, /script.lock/);

      assert.equal((await runWard(words, { engine, cwd })).code, 0);
      const [, kept, made, ...others] = namesIn(`${cwd}/store`);
      assert.deepEqual([kept, others], [old[1], []]);
      const { stdout } = new Deno.Command("tar", { args: ["-xOf", `store/${made}`, "./-a b"], cwd })
        .outputSync();
      assert.equal(new TextDecoder().decode(stdout), "kept");
    }),
  lacks("flock", "tar"),
);

testOnBothEngines(
  "the rollout goes back when the new release is not healthy",
  (engine) =>
    withTempDir(async (cwd) => {
      // The stand-in for the service answers with the status that its release names.
      lay(cwd, {
        "good/status": "200",
        "bad/status": "500",
        "bin/systemctl": "#!/bin/sh\ncp app/current/status live",
      });
      Deno.chmodSync(`${cwd}/bin/systemctl`, 0o755);
      await using server = Deno.serve(
        { hostname: "127.0.0.1", port: 0, onListen() {} },
        () => new Response("", { status: Number(Deno.readTextFileSync(`${cwd}/live`)) }),
      );
      const rollOut = (build: string, version: string, seconds: string) =>
        runWard(
          [
            example("rollout"),
            "--root=app",
            `--health=http://127.0.0.1:${server.addr.port}`,
            "--wait",
            seconds,
            build,
            version,
          ],
          { engine, cwd, env: { PATH: `${cwd}/bin:${Deno.env.get("PATH")}`, NO_PROXY: "127.0.0.1" } },
        );
      assert.deepEqual(await rollOut("good", "1", "50"), {
        code: 0,
        signal: null,
        stdout: "Running releases/1\n",
        stderr: "",
      });
      const { code, stdout, stderr } = await rollOut("bad", "2", "0");
      assert.deepEqual([code, stdout], [1, "Went back to releases/1\n"]);
      assert.match(stderr, /timed out/);
      assert.equal(Deno.readLinkSync(`${cwd}/app/current`), "releases/1");
    }),
);

Deno.test("every example uses ward.script, and none has a check or a die of its own", () => {
  for (const name of namesIn(`${ROOT}/docs/examples`)) {
    const text = Deno.readTextFileSync(`${ROOT}/docs/examples/${name}`);
    assert.match(text, /require\("ward.script"\)/, name);
    assert.doesNotMatch(text, /function (check|die)\b/, name);
  }
});
