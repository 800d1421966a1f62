/** Runs the Lua suites that need the test servers. */
import assert from "node:assert/strict";
import { withServers } from "../support/http_server.ts";
import { filesBelow, lacks, ROOT, runWard, testOnBothEngines } from "../support/ward.ts";

const suites = ["tests/net", "tests/module", "tests/script"].flatMap(filesBelow).filter((path) =>
  path.endsWith(".served.lua")
);

testOnBothEngines("Lua suites against real servers", (engine) =>
  withServers(async ({ env }) => {
    const { code, stdout, stderr } = await runWard(["test", ...suites], { engine, cwd: ROOT, env });
    assert.equal(code, 0, `${stderr}\n${stdout.slice(-400)}`);
    assert.match(stdout, /^PASS:\t[1-9]/m);
  }), lacks("openssl"));
