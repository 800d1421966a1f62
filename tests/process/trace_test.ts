import assert from "node:assert/strict";
import * as fc from "fast-check";
import { evalLua, ROOT, testOnBothEngines } from "../support/ward.ts";
import { PRELUDE } from "./support.ts";

const cwd = ROOT;

function luaString(text: string): string {
  return `"${[...new TextEncoder().encode(text)].map((byte) => `\\${byte}`).join("")}"`;
}

testOnBothEngines("traced commands, pasted into sh, give the same arguments", async (engine) => {
  const word = fc.string({ unit: fc.constantFrom(..."a é'\"\\\n\t$`*?~#!&|;<>(){}[]=-%") });
  const commands = await fc.sample(fc.array(word, { minLength: 1 }), { seed: 7, numRuns: 40 });
  const code = commands.map((words) => `cmd("printf", "%s\\\\0", ${words.map(luaString)}):run()`).join(" ");
  const { stdout, stderr } = await evalLua(PRELUDE + code, {
    engine,
    cwd,
    flags: ["-x"],
    env: { PS4: "@@" },
  });
  const script = stderr.replaceAll(/@@\(eval\):\d+: /g, "");
  const pasted = await new Deno.Command("sh", { args: ["-c", script] }).output();
  assert.equal(stdout, commands.flat().map((text) => `${text}\0`).join(""));
  assert.equal(new TextDecoder().decode(pasted.stdout), stdout);
});

testOnBothEngines("the trace shows what runs, but no variable's value and no input", async (engine) => {
  const code = `local process = require("ward.process") local cmd = process.cmd
    local state = process.shell_defaults() assert(next(state) == "pipefail" and not next(state, "pipefail"))
    assert(process.shell_defaults({ trace = true }).trace)
    cmd("cat"):stdin("secret"):env("KEY", "secret"):stderr_to_stdout():pipe(cmd("wc", "-c"):cwd("/")):output()
    cmd("cat"):stdin_file("/dev/null"):middleware(function(spec) spec.argv[2] = "-" end):spawn():wait()
    assert(process.shell_defaults({ trace = false }).trace == false)
    cmd("true"):run()`;
  const { stderr } = await evalLua(code, { engine });
  assert.equal(stderr, "+ (eval):4: cat 2>&1 | (cd -- / && wc -c)\n+ (eval):5: cat - < /dev/null\n");
});
