import assert from "node:assert/strict";
import { indexes } from "../../runtime/packaging/indexes.ts";
import { ROOT } from "../support/ward.ts";

Deno.test("the indexes of embedded Lua are up to date", () => {
  for (const [path, text] of Object.entries(indexes())) {
    assert.ok(Deno.readTextFileSync(`${ROOT}/${path}`) === text, `${path} is stale: run deno task generate`);
  }
});
