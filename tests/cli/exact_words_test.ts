import assert from "node:assert/strict";
import { runWard, WARD } from "../support/ward.ts";

function withArgument(escapes: string) {
  const command = ["sh", "-c", `exec "$@" "$(printf '${escapes}')"`, "sh", ...WARD];
  return runWard(["eval", "-e", "print(#arg[1])"], { command });
}

Deno.test("an argument that is not UTF-8 is refused, and a real U+FFFD is not", async () => {
  const { code, stdout, stderr } = await withArgument("caf\\351");
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(stderr, /the argument 'caf.' is not valid UTF-8/);
  assert.equal((await withArgument("\\357\\277\\275")).stdout, "3\n");
});
