/** Fails when the source gains a way to the OS that nobody has checked against the guard. */
import assert from "node:assert/strict";
import { filesBelow, ROOT } from "../support/ward.ts";

const sources = ["runtime", "modules"].flatMap(filesBelow)
  .filter((path) => path.endsWith(".ts") && !/^runtime\/(packaging\/|deno\/code_cache)/.test(path))
  .map((path) => ({ path, text: Deno.readTextFileSync(`${ROOT}/${path}`) }));

function filesMatching(pattern: RegExp): string[] {
  return sources.filter(({ text }) => pattern.test(text)).map(({ path }) => path);
}

Deno.test("the node: modules that reach files, programs or the network are used only in known places", () => {
  const reaching = /"node:(?!(crypto|inspector|readline|stream|tty|v8|vm|zlib|util|buffer)")/;
  assert.deepEqual(filesMatching(reaching), [
    "runtime/os/descriptor.ts",
    "modules/net/client/certificates.ts",
    "modules/net/client/node_transport.ts",
    "modules/net/client/proxy.ts",
  ]);
});

Deno.test("the C library is reached only in runtime/os, and is given names only in known places", () => {
  const elsewhere = filesMatching(/libcSymbols|dlopen/).filter((path) => !path.startsWith("runtime/os/"));
  assert.deepEqual(elsewhere, ["runtime/base/libc.ts", "runtime/deno/hidden_descriptors.ts"]);
  assert.deepEqual(filesMatching(/\b(c|rawC)String\(/), [
    "runtime/base/libc.ts",
    "runtime/deno/hidden_descriptors.ts",
    "runtime/os/accounts.ts",
    "runtime/os/attributes.ts",
    "runtime/os/descriptor.ts",
    "runtime/os/direct_start.ts",
    "runtime/os/file_calls.ts",
    "runtime/os/raw_calls.ts",
    "runtime/os/raw_names.ts",
    "runtime/os/small_copy.ts",
    "runtime/os/spawn_in_place.ts",
  ]);
});

Deno.test("the guard wraps every function of Deno's that Ward calls, but for those that need no permission", () => {
  const needNone = [
    "UnsafeFnPointer",
    "UnsafePointerView",
    "addSignalListener",
    "consoleSize",
    "cwd",
    "dlopen",
    "exit",
    "memoryUsage",
    "removeSignalListener",
  ];
  const called = new Set(
    sources.flatMap(({ text }) => [...text.matchAll(/\bDeno\.(\w+)\(/g)].map(([, name]) => name)),
  );
  const code = `
    import { installGuard } from "${new URL("../../runtime/permissions/guard/mod.ts", import.meta.url)}";
    const before = ${JSON.stringify([...called].sort())}.map((name) => [name, Deno[name]]);
    installGuard();
    console.log(JSON.stringify(before.filter(([name, fn]) => Deno[name] === fn).map(([name]) => name)));`;
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["eval", code], cwd: ROOT }).outputSync();
  assert.deepEqual(JSON.parse(new TextDecoder().decode(stdout)), needNone);
});
