/** Tries every row of rows.ts in a dry run. */
import assert from "node:assert/strict";
import { withServers } from "../support/http_server.ts";
import { lacks, runWard, testOnBothEngines } from "../support/ward.ts";
import { DRY_FORMS } from "./dry_column.ts";
import { type Row, ROWS, TESTED_APART } from "./rows.ts";
import { buildCell, buildRepository, buildScene, CONTENT, pathRoutes, snapshot } from "./scene.ts";

function formOf({ of, lua }: Row): string {
  const form = DRY_FORMS.get(of)!;
  return form !== "by method" ? form : /:(run|disown)\(/.test(lua) ? "is listed" : "stops";
}

Deno.test("every function that reaches outside has its dry form", () => {
  assert.deepEqual([
    ...new Set([...ROWS.map(({ of }) => of), ...TESTED_APART]).symmetricDifference(DRY_FORMS),
  ], []);
});

testOnBothEngines(
  "the table in a dry run",
  (engine) =>
    withServers(async ({ directory: root, http, env }) => {
      const cases = ROWS.map((row, index) => {
        const here = `in/cell${index}`;
        const named: Record<string, string> = {
          program: "cat",
          variable: "GRANTED",
          url: `${http}/data`,
          nothing: "",
        };
        return {
          ...row,
          here,
          subject: named[row.subject] ?? pathRoutes(row.subject, root)[1].subject(here),
        };
      });
      buildScene(root);
      buildRepository(`${root}/repository`);
      for (const { here } of cases) buildCell(`${root}/${here}`);
      using _socket = Deno.listen({ transport: "unix", path: `${root}/in/socket` });
      const look = () =>
        [...Deno.readDirSync(`${root}/in`)].filter(({ name }) => name !== "temp")
          .map(({ name }) => snapshot(`${root}/in/${name}`));
      const before = look();
      const constants = {
        CONTENT,
        ROOT: root,
        URL: `${http}/data`,
        REPOSITORY: `${root}/repository`,
        UID: Deno.uid(),
        GID: Deno.gid(),
      };
      const attempt = (chosen: typeof cases) =>
        runWard(["run", "--dry-run", new URL("attempt.lua", import.meta.url).pathname], {
          engine,
          cwd: root,
          env: { ...env, GRANTED: "set", TMPDIR: `${root}/in/temp`, XDG_DATA_HOME: `${root}/in/data` },
          stdin: JSON.stringify({ constants, cases: chosen }),
        });

      for (const form of ["works", "is listed"]) {
        const chosen = cases.filter((_, i) => formOf(ROWS[i]) === form);
        const { code, stdout, stderr } = await attempt(chosen);
        assert.equal(code, 0, stderr.slice(-1000));
        const outcomes: string[] = JSON.parse(stdout);
        assert.deepEqual(
          chosen.flatMap(({ lua }, i) => outcomes[i] === "granted" ? [] : `${lua}: ${outcomes[i]}`),
          [],
        );
        assert.equal(
          /(\d+) steps? skipped/.exec(stderr)?.[1],
          form === "works" ? undefined : String(chosen.length),
        );
      }
      for (const stopping of cases.filter((_, i) => formOf(ROWS[i]) === "stops")) {
        const { code, stdout, stderr } = await attempt([stopping]);
        assert.deepEqual([code, stdout], [3, ""], `${stopping.lua}\n${stderr}`);
      }
      assert.deepEqual([look(), [...Deno.readDirSync(`${root}/in/temp`)]], [before, []]);
    }),
  lacks("git", "openssl"),
);
