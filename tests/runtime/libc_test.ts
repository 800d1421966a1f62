import assert from "node:assert/strict";
import { checked, cString, libcSymbols } from "../../runtime/base/libc.ts";

const LENGTH = { name: "strlen", parameters: ["buffer"], result: "usize" } as const;
const ABSENT = { parameters: [], result: "i32" } as const;

// Each function of the library that has been looked up stays open.
Deno.test({ name: "the C library", sanitizeResources: false }, async (t) => {
  await t.step("gives the same results and errors before and after a function is compiled", async () => {
    const c = libcSymbols({
      length: LENGTH,
      lengthAside: { ...LENGTH, nonblocking: true },
      close: { parameters: ["i32"], result: "i32" },
    })()!;
    const first = c.length;
    for (let size = 0; size < 300; size++) {
      const text = cString("x".repeat(size));
      assert.deepEqual([c.length(text), first(text), await c.lengthAside(text)], Array(3).fill(BigInt(size)));
      assert.throws(() => checked(() => c.close(-1)), { code: "EBADF" });
    }
    assert.notEqual(c.length, first);
  });

  await t.step("is withheld if it lacks a function, unless that is optional", () => {
    assert.equal(libcSymbols({ length: LENGTH, absent: ABSENT })(), undefined);
    assert.equal(libcSymbols({ length: LENGTH, absent: { ...ABSENT, optional: true } })()!.absent, undefined);
  });
});
