import assert from "node:assert/strict";
import { signatures } from "../../modules/signatures.ts";
import { lacks, ROOT, runWard, testOnBothEngines, WARD, withTempDir } from "../support/ward.ts";

testOnBothEngines(
  "every function of ward.script keeps the module's rules",
  (engine) =>
    withTempDir(async (cwd) => {
      await using server = Deno.serve(
        { hostname: "127.0.0.1", port: 0, onListen() {} },
        ({ url }) => new Response("content", { status: url.endsWith("absent") ? 404 : 200 }),
      );
      const { stdout, stderr } = await runWard([`${ROOT}/tests/script/rules.lua`], {
        engine,
        cwd,
        // Without a terminal, a question fails rather than waits.
        command: ["setsid", "--wait", ...WARD],
        env: { NO_PROXY: "127.0.0.1" },
        stdin: JSON.stringify({ signatures, url: `http://127.0.0.1:${server.addr.port}/` }),
      });
      assert.equal(stderr, "");
      const { faults, untried, defaults, missing_field } = JSON.parse(stdout.trim().split("\n").at(-1)!);
      assert.deepEqual([faults, untried], ["", 0]);
      assert.deepEqual(defaults, Array(2).fill(`[{"pipefail":false},false]`));
      assert.match(missing_field, /there is no field 'wirte'; did you mean 'write'\?/);
    }),
  lacks("setsid", "find"),
);
