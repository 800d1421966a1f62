import assert from "node:assert/strict";
import glue from "wasmoon/dist/glue.wasm" with { type: "bytes" };
import { glueChanges } from "../../../runtime/engine/lua54/patches.ts";
import { op, patchModule } from "../../../runtime/engine/lua54/wasm_format.ts";

Deno.test("the patched module is valid in every function", () => {
  assert.ok(WebAssembly.validate(patchModule(glue, glueChanges())));
});

Deno.test("another build of the module is refused", () => {
  assert.throws(() => patchModule(glue.subarray(1), glueChanges()), /not the one .* bytes instead of/);
});

Deno.test("a signature that is not found is refused", () => {
  const edits = [{ target: 575, at: { after: [op.const(123_456_789)], count: 1 }, code: [] }];
  assert.throws(() => patchModule(glue, { ...glueChanges(), edits }), /function 575 has a signature 0 times/);
});
