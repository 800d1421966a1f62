import assert from "node:assert/strict";
import * as definitions from "../../modules/definitions.ts";
import { Catalog } from "../../runtime/check/mod.ts";
import { outputOf, testOnBothEngines } from "../support/ward.ts";
import { catalog, findingsIn } from "./support.ts";

Deno.test("a new module is checked from its definitions alone", () => {
  const disk = `---@meta ward.disk
---@class ward.disk
local disk = {}

---@nodiscard
---@see ward.script.wipe
---@param path ward.PathLike
---@param opts? { mode?: ward.fs.Mode, after?: ward.process.ShellText }
---@return ward.fs.Result
function disk.wipe(path, opts) end

return disk`;
  const known = new Catalog([...Object.values(definitions), disk], ["ward", "ward.disk"]);
  const code = `require("ward").disk.wipe("~/x", { mode = 644, after = "rm " .. arg[1], fast = true })`;
  assert.deepEqual(findingsIn(code, known).map(({ rule }) => rule), [
    "unchecked-result",
    "shell-syntax",
    "decimal-mode",
    "shell-injection",
    "unknown-option",
  ]);
});

Deno.test("a function that returns its failure is marked, and the one that it points to exists", () => {
  const script = catalog.module("ward.script").shape!;
  const faults = catalog.moduleNames.filter((name) => name !== "ward.script").flatMap((module) =>
    [...catalog.module(module).shape!.fields].filter(([, field]) => {
      const { forms, needsResultUsed, twin } = field.value()!.callable ?? {};
      const [result] = forms?.[0].results ?? [];
      return (result && catalog.valueOf(result).shape?.fields.has("ok") && !needsResultUsed) ||
        (twin && !script.fields.has(twin.replace("ward.script.", "")));
    }).map(([name]) => `${module}.${name}`)
  );
  assert.deepEqual(faults, []);
});

testOnBothEngines("lua.d.lua lists what Lua has, and nothing else", async (engine) => {
  const real = await outputOf(
    `for name, value in pairs(_G) do
      print(name)
      if package.loaded[name] and value ~= _G then for key in pairs(value) do print(name .. "." .. key) end end
    end`,
    { engine },
  );
  const present = (fields: typeof catalog.globals.fields) => [...fields].filter(([, field]) => field.value());
  const defined = present(catalog.globals.fields).flatMap(([name, field]) => [
    name,
    ...name.startsWith("_")
      ? []
      : present(field.value()!.shape?.fields ?? new Map()).map(([key]) => `${name}.${key}`),
  ]);
  assert.deepEqual(defined.filter((name) => name !== "_ENV").sort(), real.trim().split("\n").sort());
});
