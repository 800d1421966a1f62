import assert from "node:assert/strict";
import { isExempt } from "../../modules/net/client/proxy.ts";

Deno.test("what an entry of NO_PROXY covers", () => {
  const hosts = ["a.test", "b.a.test.", "ba.test", "10.1.2.3", "[::1]"];
  const covered = {
    "*": hosts,
    "A.test": ["a.test", "b.a.test."],
    " x, .a.test. ": ["a.test", "b.a.test."],
    "10.1.2.3": ["10.1.2.3"],
    "10.0.0.0/15": ["10.1.2.3"],
    "::1": ["[::1]"],
    "[0:0::1]": ["[::1]"],
    "::/64": ["[::1]"],
    "10.0.0.0/16,2.3,10.1.2.3/99,10.1.2.3/,nonsense/8,,": [],
    "": [],
  };
  for (const [list, expected] of Object.entries(covered)) {
    assert.deepEqual(hosts.filter((host) => isExempt(host, list)), expected, list);
  }
});
