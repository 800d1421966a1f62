import assert from "node:assert/strict";
import luaparse from "luaparse";
import { Parser } from "../../runtime/check/parser/mod.ts";
import { exists, filesBelow, ROOT } from "../support/ward.ts";
import { findingsIn } from "./support.ts";

/** Names and functions are left out, since luaparse has nodes for more of them. */
const COMPARED = /(Expression|Literal)$|^Table/;
const NEWER_THAN_LUAPARSE = /<\s*(const|close)\s*>|\\u\{\w{6}/;

function ownNodes(text: string): string[] {
  const parser = new Parser(text);
  const found: string[] = [];
  const pending: unknown[] = [...parser.statements()];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== "object") continue;
    if (COMPARED.test(node.type)) found.push(`${node.start}-${node.end} ${node.type}`);
    for (const part of Object.values(node)) pending.push(part);
  }
  return [...found, ...parser.comments.map(({ start, end }) => `${start}-${end} Comment`)].sort();
}

function luaparseNodes(text: string): string[] {
  const found = new Set<string>();
  const note = (node) => {
    if (typeof node !== "object" || node === null) return;
    const type = node.type?.replace(/^(String|Table)Call/, "Call");
    // Its parameters have a node for `...` too.
    if (COMPARED.test(type) || type === "Comment") found.add(`${node.range.join("-")} ${type}`);
    for (const [key, part] of Object.entries(node)) if (key !== "parameters") note(part);
  };
  note(luaparse.parse(text, { luaVersion: "5.3", ranges: true }));
  return [...found].sort();
}

Deno.test("the parser agrees with luaparse on real code", () => {
  const debian = exists("/usr/share/lua/5.4/pl") ? [...Deno.readDirSync("/usr/share/lua/5.4/pl")] : [];
  const files = [
    ...["wardlib", "tests", "docs"].flatMap((folder) => filesBelow(folder)).map((path) => `${ROOT}/${path}`),
    ...debian.map(({ name }) => `/usr/share/lua/5.4/pl/${name}`),
  ].filter((path) => path.endsWith(".lua"));
  let compared = 0;
  for (const file of files) {
    const text = Deno.readTextFileSync(file).replace(/^#.*/, "");
    if (NEWER_THAN_LUAPARSE.test(text)) continue;
    assert.deepEqual(ownNodes(text), luaparseNodes(text), file);
    compared++;
  }
  assert.ok(compared > 200, `only ${compared} files`);
});

Deno.test("the parser agrees with luaparse on every pair of operators", () => {
  const binary = "or and < > <= >= ~= == | ~ & << >> .. + - * / // % ^".split(" ");
  const unary = ["", "not ", "#", "- ", "~"];
  const lines = binary.flatMap((first) =>
    binary.flatMap((second) => unary.map((sign) => `x=${sign}a ${first} ${sign}(b)${second} ${sign}c`))
  );
  assert.deepEqual(ownNodes(lines.join("\n")), luaparseNodes(lines.join("\n")));
});

Deno.test("the parser agrees with luaparse on rare forms", () => {
  for (
    const text of [
      `x = 0x1p-2 + 0xe+1 - 1e-3 .. .5 .. 3. // 0X1.8P+1 - -1`,
      `x = "a\\"--b\\\\" .. 'c\\\nd\\z\n  e' .. [==[]]\n]=]]==] .. [[]] --[==[ ]]\n]==] .. y --[ not long\nz = 1 --[=x\n--`,
      `t[ [[k]] ], t[1] = { [ [=[k]=] ] = 1; a = 1, b == 1, (c), }, {}`,
      `f"a" 'b' [[c]] {} :m"d" :n{} (1)[2].z = nil`,
      `::top:: ; ; goto top do end while a do break end repeat local b until b`,
      `for i = 1, 2, 3 do end for k, v in a, b do end if a then elseif b then else return; end return 1;`,
      `function a.b.c:d(e, ...) return ... end local function f(...) return end (f)()`,
      `\f\vx\r=\r1 -- a\rx = "é😀" --é\u2028y\r\n`,
    ]
  ) assert.deepEqual(ownNodes(text), luaparseNodes(text), text);
});

Deno.test("attributes are told from comparisons", () => {
  const code =
    `local a <const>, b < close > = 1, nil local const = 2 print(a <const> b, "\\u{7FFFFFFF}", oops)`;
  assert.deepEqual(findingsIn(code).map(({ column }) => column), [code.indexOf("oops") + 1]);
});

Deno.test("text that is cut short anywhere gives a tree or a SyntaxError", () => {
  const text = `local function f(a, ...) if a then for k in t{ 1, [2] = "x" } do a.b:c(-k) end else end end`;
  const refused = [...text].filter((_, length) => {
    try {
      return ownNodes(text.slice(0, length)) && false;
    } catch (error) {
      return assert.ok(error instanceof SyntaxError, `${error}`) ?? true;
    }
  });
  assert.ok(refused.length > text.length / 2);
});
