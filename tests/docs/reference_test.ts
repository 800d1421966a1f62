/** What exists, what `ward types` defines and what the manual describes must be the same. */
import assert from "node:assert/strict";
import { library } from "../../modules/mod.ts";
import { handleTypes } from "../../runtime/engine/handles.ts";
import { filesBelow, outputOf, ROOT, runWard, withTempDir } from "../support/ward.ts";

const PUBLIC_WARDLIB = /^wardlib\.(app\.\w+|tools\.\w+|test\.tinytest)$/;

/** Definition files by module name. */
const definitions = await withTempDir(async (directory) => {
  assert.equal((await runWard(["types", directory])).code, 0);
  const names = [...Deno.readDirSync(directory)].map(({ name }) => name);
  return new Map(
    names.map((name) => [name.replace(".d.lua", ""), Deno.readTextFileSync(`${directory}/${name}`)]),
  );
});

const modules = [
  ...Object.keys(library.modules),
  ...definitions.keys().filter((name) => PUBLIC_WARDLIB.test(name)),
];

/** The names of each module's functions, with those of its plain tables such as `Git` or `middleware`. */
const functions: Record<string, string[]> = JSON.parse(
  await outputOf(`
  local json, found = require("ward.convert.json"), {}
  local function collect(source, names, isNested)
    for key, value in pairs(source) do
      if type(value) == "function" then names[#names + 1] = key
      elseif type(value) == "table" and not isNested then collect(value, names, true) end
    end
    return names
  end
  for _, name in ipairs(json.decode('${JSON.stringify(modules)}')) do
    found[name] = collect(require(name), json.decode("[]"), not name:find("^wardlib"))
  end
  print(json.encode(found))`),
);

// A handle type exists once its file has been evaluated.
for (const file of filesBelow("modules")) if (file.endsWith(".ts")) await import(`${ROOT}/${file}`);
const methods = [...handleTypes.values()].flatMap((type) => Object.keys(type.methods ?? {}));

function pageOf(module: string): string {
  const [root, group, name] = module.split(".");
  if (root === "ward") return `docs/modules/${group}.md`;
  return group === "app" ? `docs/wardlib/apps/${name}.md` : `docs/wardlib/${name}.md`;
}

const read = (path: string) => Deno.readTextFileSync(`${ROOT}/${path}`);
const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const wordsInCode = (page: string) => new Set(page.match(/```.*?```|`[^`\n]+`/gs)!.join(" ").match(/\w+/g));
const wardText = [...definitions].filter(([name]) => !name.startsWith("wardlib")).map(([, text]) => text)
  .join("\n");

function definedFunctions(module: string): string[] {
  return captures(definitions.get(module)!, /^(?:function \w+\.(?:\w+\.)?|\w+\.(?=\w+ = \w+\.\w+$))(\w+)/gm);
}

Deno.test("every function has a definition, and every definition a function", () => {
  const faults = modules.flatMap((module) => {
    const [real, defined] = [new Set(functions[module]), new Set(definedFunctions(module))];
    // The tools are their own definitions, and may take a function from another file.
    const isOwnSource = /^wardlib\.(tools|test)/.test(module);
    const isDefined = (name: string) =>
      defined.has(name) ||
      (isOwnSource && new RegExp(`\\b${name} = |@field ${name} |:${name}\\(`).test(definitions.get(module)!));
    return [
      ...[...real].filter((name) => !isDefined(name)).map((name) => `${module}.${name} has no definition`),
      ...isOwnSource ? [] : [...defined.difference(real)].map((name) => `${module}.${name} does not exist`),
    ];
  });
  assert.deepEqual(faults, []);
  assert.ok(Object.values(functions).flat().length > 400);
});

Deno.test("so does every method of a handle", () => {
  const defined = captures(wardText, /^(?:function \w+:|---@field (?=\w+ fun\(self))(\w+)/gm);
  assert.deepEqual([...new Set(methods).symmetricDifference(new Set(defined))], []);
});

Deno.test("every type that a definition names is declared", () => {
  const all = [...definitions.values()].join("\n");
  const declared = new Set(captures(all, /^\s*---@(?:class|alias) ([\w.]+)/gm));
  const annotations = captures(all, /^\s*---@(?:param|return|field|type|overload|operator) ([^#\n]*)/gm).join(
    " ",
  );
  const named = new Set(annotations.replace(/`[^`]*`/g, "").match(/\bward(lib)?\.[\w.]*\w/g));
  assert.deepEqual([...named.difference(declared)], []);
});

Deno.test("every function and method is in the manual", () => {
  const missing = modules.flatMap((module) => {
    const words = functions[module].length > 0 ? wordsInCode(read(pageOf(module))) : new Set();
    return functions[module].filter((name) => !words.has(name)).map((name) => `${module}.${name}`);
  });
  const words = wordsInCode(filesBelow("docs/modules").map(read).join("\n"));
  assert.deepEqual([...missing, ...methods.filter((name) => !words.has(name))], []);
});

Deno.test("every function in the manual's tables exists", () => {
  const unknown = [...Map.groupBy(modules.filter((name) => functions[name].length > 0), pageOf)].flatMap(
    ([page, names]) => {
      const known = new Set([...names.flatMap((name) => functions[name]), ...methods]);
      const tables = read(page).match(/^\| Function .*\n(\|.*\n)+/gm) ?? [];
      const firstCells = tables.flatMap((table) => captures(table, /^\|([^|]*)\|/gm)).join(" ");
      return captures(firstCells, /`(?:\w+\.)*(\w+)\(/g).filter((name) => !known.has(name)).map((name) =>
        `${page}: ${name}`
      );
    },
  );
  assert.deepEqual(unknown, []);
});
