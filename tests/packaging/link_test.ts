import assert from "node:assert/strict";
import { stop } from "esbuild";
import { buildParts } from "../../runtime/packaging/link/parts.ts";

Deno.test("every chunk runs with only the start before it, and leaves no export unset", async () => {
  const parts = await buildParts();
  await stop();
  const code = new Map(
    [...parts].filter(([name]) => !name.endsWith(".wasm"))
      .map(([name, bytes]) => [name, (0, eval)(new TextDecoder().decode(bytes))]),
  );
  const shared = {};
  let started = new Map<string, unknown>();
  const load = (id: string) => {
    const loaded = new Map(started);
    const require = (id: string) => {
      if (id.startsWith("node:")) return globalThis.process.getBuiltinModule(id);
      if (parts.has(id)) return parts.get(id);
      const [part, index] = id.split("#");
      if (!loaded.has(id)) loaded.set(id, code.get(part)(require, () => ({}), shared)[index]());
      return loaded.get(id);
    };
    require(id);
    return loaded;
  };
  started = load("core#0");
  const ids = [...code].flatMap(([part, chunks]) => chunks().map((_, index) => `${part}#${index}`));
  assert.ok(ids.length > 100);
  for (const id of ids) {
    const unset = Object.entries(load(id).get(id) ?? {}).filter(([, value]) => value === undefined);
    assert.deepEqual(unset, [], id);
  }
});
