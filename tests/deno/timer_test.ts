import assert from "node:assert/strict";
import { succeed } from "../packaging/support.ts";
import { ROOT } from "../support/ward.ts";

Deno.test("a timer keeps the process alive until it fires, unless it is called off", async () => {
  const code = `import { callAfter } from "${ROOT}/runtime/deno/timer.ts";
    const start = performance.now();
    callAfter(60, () => console.log("late", performance.now() - start > 50));
    callAfter(0, () => console.log("soon"));
    callAfter(1, () => console.log("called off"))();
    callAfter(2 ** 31 - 1, () => {})();`;
  assert.equal(await succeed([Deno.execPath(), "eval", "--no-config", code]), "soon\nlate true\n");
});
