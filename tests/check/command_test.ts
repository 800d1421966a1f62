import assert from "node:assert/strict";
import { Terminal } from "../support/terminal.ts";
import { lacks, runWard, withTempDir } from "../support/ward.ts";
import { findingsIn, PRELUDE } from "./support.ts";

type Files = Record<string, string | Uint8Array>;

function withFiles<T>(files: Files, body: (cwd: string) => Promise<T>): Promise<T> {
  return withTempDir((cwd) => {
    for (const [name, content] of Object.entries(files)) {
      Deno.mkdirSync(`${cwd}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
      Deno.writeFileSync(
        `${cwd}/${name}`,
        typeof content === "string" ? new TextEncoder().encode(content) : content,
      );
    }
    return body(cwd);
  });
}

async function placesIn(files: Files): Promise<string[]> {
  const { stdout } = await withFiles(files, (cwd) => runWard(["check", "--format=json", "."], { cwd }));
  return JSON.parse(stdout).map(({ file, line, column, rule }) => `${file}:${line}:${column} ${rule}`);
}

Deno.test("a finding is a warning on stderr, which fails only with --strict", () =>
  withFiles({ "a.lua": "\n  pirnt(1)", "good.lua": "print(1)" }, async (cwd) => {
    const check = async (...args: string[]) => {
      const { code, stdout, stderr } = await runWard(["check", ...args], { cwd });
      return [code, stdout, stderr];
    };
    const text = "a.lua:2:3: the variable 'pirnt' is never set; did you mean 'print'? [undefined-global]\n";
    assert.deepEqual(await check("a.lua"), [0, "", text]);
    assert.deepEqual(await check("--strict", "a.lua"), [1, "", text]);
    assert.deepEqual(await check("--strict", "--format", "json", "good.lua"), [0, "[]\n", ""]);
    assert.match(
      (await check("--format", "xml", "a.lua")).join(),
      /^1,,.*unknown format 'xml'; use text or json/,
    );
  }));

Deno.test("JSON has errors and findings alike", () =>
  withFiles(
    { "a.lua": `x(require "ward.proces")`, "b.lua": "\nlocal = 1", "empty/notes": "" },
    async (cwd) => {
      const { code, stdout } = await runWard(["check", "--format=json", "a.lua", "b.lua", "c.lua", "empty"], {
        cwd,
      });
      const row = (file, line, column, rule, message) => ({ file, line, column, rule, message });
      assert.deepEqual([code, ...JSON.parse(stdout)], [
        1,
        row(
          "a.lua",
          1,
          3,
          "unknown-module",
          "unknown built-in module 'ward.proces'; did you mean 'ward.process'?",
        ),
        row("a.lua", 1, 1, "undefined-global", "the variable 'x' is never set"),
        row("b.lua", 2, 1, "syntax-error", "<name> expected near '='"),
        row("c.lua", 1, 1, "unreadable", "No such file or directory (os error 2)"),
        row("empty", 1, 1, "unreadable", "there is no Lua script in this directory"),
      ]);
    },
  ));

Deno.test("a directory gives its .lua files and those whose #! line names ward or lua", async () => {
  const files = {
    "a.lua": "oops()",
    "bin/deploy": "#!/usr/bin/env -S ward run\noops()",
    "bin/plain": "#!/usr/bin/lua5.4\r\noops()",
    "bin/shell": "#!/home/edward/sh\noops()",
    "notes.txt": "oops()",
    ".git/hook.lua": "oops()",
  };
  assert.deepEqual(await placesIn(files), [
    "./a.lua:1:1 undefined-global",
    "./bin/deploy:2:1 undefined-global",
    "./bin/plain:2:1 undefined-global",
  ]);
});

Deno.test("lines and columns are the same however the file was saved", async () => {
  const text = `#!/usr/bin/env ward\nlocal a <const> = [[\n]] -- é\nprint("é😀\\u{7FFFFFFF}",\ta, oops)\n`;
  const files = {
    "bom.lua": `\ufeff${text}`,
    "cr.lua": text.replaceAll("\n", "\r"),
    "crlf.lua": text.replaceAll("\n", "\r\n"),
    "latin1.lua": Uint8Array.from(text.replace("😀", "ÿ"), (character) => character.charCodeAt(0)),
    "plain.lua": text,
    "utf16.lua": new Uint8Array(
      Uint16Array.from(`\ufeff${text}`.split(""), (unit) => unit.charCodeAt(0)).buffer,
    ),
  };
  assert.deepEqual(
    await placesIn(files),
    Object.keys(files).map((name) => `./${name}:4:28 undefined-global`),
  );
});

Deno.test("long chains are followed to their end, and nesting past Lua's limit is an error", async () => {
  const files = {
    "chain.lua": `require("ward.process").cmd("x")${":quiet()".repeat(30_000)}\n:rnu()`,
    "doubling.lua": `local a = "x"\n${"local a = a .. a ".repeat(150)}os.execute(a)`,
    "nested.lua": `return ${"(".repeat(50_000)}1${")".repeat(50_000)}`,
    "sum.lua": `local a = 1 return ${"a + ".repeat(50_000)}\noops`,
  };
  assert.deepEqual(await placesIn(files), [
    "./chain.lua:2:2 unknown-field",
    "./nested.lua:1:1 syntax-error",
    "./sum.lua:2:1 undefined-global",
  ]);
});

Deno.test("a wrapper of wardlib gives a command, and knows its options", async () => {
  const code = `local Git = require("wardlib.app.git").Git
Git.status()
Git.status({ shrot = true }):rnu()
Git.status({ short = true }):run()`;
  assert.deepEqual(await placesIn({ "a.lua": code }), [
    "./a.lua:2:1 never-run",
    "./a.lua:3:14 unknown-option",
    "./a.lua:3:30 unknown-field",
  ]);
});

Deno.test("a comment silences the rules that it names, on its line or alone above it", () => {
  const rulesIn = (code: string) => findingsIn(PRELUDE + code).map(({ rule }) => rule);
  const both = ["unchecked-result", "decimal-mode"];
  assert.deepEqual(rulesIn(`fs.chmod(p, 755) -- ward: ignore decimal-mode`), ["unchecked-result"]);
  assert.deepEqual(rulesIn(`fs.chmod(p, 755) -- ward: ignore ${both.join(", ")} (on purpose)`), []);
  assert.deepEqual(rulesIn(`-- ward: ignore\nfs.chmod(p, 755)`), []);
  assert.deepEqual(rulesIn(`fs.write(p, [[\n]]) -- ward: ignore unchecked-result`), []);
  assert.deepEqual(
    rulesIn(`-- ward: ignore decimal-mode\nfs.chmod(p, 755) -- ward: ignore unchecked-result`),
    [],
  );
  assert.deepEqual(rulesIn(`print() -- ward: ignore\nfs.chmod(p, 755)`), both);
  assert.deepEqual(rulesIn(`fs.chmod(p, 755) print("-- ward: ignore")`), both);
});

Deno.test({
  name: "on a terminal a finding has its line and a marker",
  ignore: lacks("setsid"),
  fn: () =>
    withFiles({ "a.lua": `\tprint("日本", oops) -- \x1b[2J` }, async (cwd) => {
      const terminal = new Terminal(["check", "a.lua"], { cwd });
      const { output } = await terminal.finish();
      assert.deepEqual(output.split(/\r?\n/).slice(1, 3), [
        `  \tprint("日本", oops) -- ?[2J`,
        `  \t${" ".repeat(14)}^`,
      ]);
    }),
});

Deno.test("- is the code on stdin, and after -- a file's name", () =>
  withFiles({ "-": "in_file()", "a.lua": "in_a()" }, async (cwd) => {
    const named = async (...args: string[]) => {
      const { stdout } = await runWard(["check", "--format=json", ...args], {
        cwd,
        stdin: "\ufeff\n piped()",
      });
      return JSON.parse(stdout).map(({ file, line, column }) => `${file}:${line}:${column}`);
    };
    assert.deepEqual(await named("a.lua", "-"), ["a.lua:1:1", "stdin:2:2"]);
    assert.deepEqual(await named("--", "-"), ["-:1:1"]);
  }));

Deno.test("stdin that is no text is unreadable, as a file is", async () => {
  const stdin = Uint8Array.of(0xff, 0xfe, 0x61, 0, 0, 0xd8, 0x78);
  const { code, stdout } = await runWard(["check", "--format=json", "-"], { stdin });
  assert.deepEqual([code, JSON.parse(stdout).map(({ file, rule }) => `${file} ${rule}`)], [1, [
    "stdin unreadable",
  ]]);
});

Deno.test("a slip in Lua's own library is found after any number of other mistakes", () => {
  const found = findingsIn(
    `local other = require("other")\n${"print(oops)\n".repeat(300)}table.insrt(other, 1)`,
  );
  assert.deepEqual([found.length, found.at(-1)!.rule], [301, "unknown-field"]);
});
