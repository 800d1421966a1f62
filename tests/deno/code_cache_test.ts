import assert from "node:assert/strict";
import { succeed } from "../packaging/support.ts";
import { ROOT, withTempDir } from "../support/ward.ts";

// V8 checks only the length of the source, so the code of another script shows whether the cache was used.
const PROGRAM = `
  import { Script } from "node:vm";
  import { replaceCachedCode } from "${ROOT}/runtime/deno/code_cache.ts";
  import { evaluateCached } from "${ROOT}/runtime/deno/eval_context.ts";
  console.log(evaluateCached("'source'", "ward:part"));
  if (Deno.args[0]) replaceCachedCode(Deno.args[0], new Map([["ward:part", new Script("'cached'")]]));`;

Deno.test("a later run of Deno takes the code that was put in its cache", () =>
  withTempDir(async (directory) => {
    const DENO_DIR = `${directory}/deno`;
    Deno.writeTextFileSync(`${directory}/main.js`, PROGRAM);
    const run = (...args: string[]) =>
      succeed([Deno.execPath(), "run", "-A", "--no-config", `${directory}/main.js`, ...args], {
        env: { DENO_DIR },
      });
    assert.equal(await run(DENO_DIR), "source\n");
    // The launcher guards this one file, so it must hold everything.
    Deno.removeSync(`${DENO_DIR}/v8_code_cache_v2-wal`);
    assert.equal(await run(), "cached\n");
  }));
