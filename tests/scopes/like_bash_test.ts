/** The same scoping cases in real bash and in Ward. Each must print the same and leave the same files. */
import assert from "node:assert/strict";
import { outputOf, testOnBothEngines, withTempDir } from "../support/ward.ts";

const BASH_PRELUDE = `
  show() { for name; do echo "$name=\${!name-unset}"; done; }
  child() { sh -c "echo child:\\\${$1-unset}"; }
  both() { sh -c "echo out-$1; echo err-$1 >&2"; }`;

const LUA_PRELUDE = `
  local env, fs, io = require("ward.env"), require("ward.fs"), require("ward.io")
  local function sh(script) require("ward.process").cmd("sh", "-c", script):run() end
  local function show(...) for _, name in ipairs({ ... }) do print(name .. "=" .. env.get(name, "unset")) end end
  local function child(name) sh("echo child:\${" .. name .. "-unset}") end
  local function both(tag) sh("echo out-" .. tag .. "; echo err-" .. tag .. " >&2") end
  local LOCAL, PLAIN = { scope = "local" }, { export = false }`;

/** Each case has variables and a directory of its own. */
const CASES: Record<string, [bash: string, lua: string]> = {
  "local hides a global until the function returns": [
    `export A=global; f() { local A=local; show A; child A; }; f; show A`,
    `env.set("A", "global") env.scope(function() env.set("A", "local", LOCAL) show("A") child("A") end) show("A")`,
  ],
  "an assignment reaches the caller's local, else the global": [
    `inner() { B=inner; C=inner; }; outer() { local B=outer; inner; show B; }; outer; show B C`,
    `local function inner() env.set("B", "inner") env.set("C", "inner") end
     env.scope(function() env.set("B", "outer", LOCAL) env.scope(inner) show("B") end) show("B", "C")`,
  ],
  "unsetting a caller's local uncovers the global": [
    `D=global; drop() { unset D; }; f() { local D=local; drop; show D; }; f`,
    `env.set("D", "global") env.scope(function() env.set("D", "local", LOCAL) env.unset("D", "local") show("D") end)`,
  ],
  "FOO=1 cmd lasts for the command, and nests": [
    `E=plain; child E; g() { show E; child E; }; f() { E=2 g; show E; }; E=1 f; show E; child E`,
    `env.set("E", "plain", PLAIN) child("E")
     env.with({ E = "1" }, function() env.with({ E = "2" }, function() show("E") child("E") end) show("E") end)
     show("E") child("E")`,
  ],
  "readonly refuses assignment, local and unset": [
    `readonly F=fixed; declare F=x || echo refused; unset F || echo refused
     f() { local F=x || echo refused; }; f; show F`,
    `env.set("F", "fixed", { readonly = true })
     local function try(ok) if not ok then print("refused") end end
     try(env.set("F", "x")) try(env.unset("F")) env.scope(function() try(env.set("F", "x", LOCAL)) end) show("F")`,
  ],
  "positional parameters belong to the function": [
    `g() { set -- z; echo "$*"; }; f() { g x; echo "$*"; }; f a b`,
    `local function params() print(table.concat(env.params(), " ")) end
     env.scope(function() env.scope(function() env.set_params({ "z" }) params() end, "x") params() end, "a", "b")`,
  ],
  "> nests, and >> appends": [
    `{ echo 1; { echo 2; both 3; } >inner 2>errors; echo 4; } >outer; both 5 >>inner 2>>errors; echo 6`,
    `io.redirect({ stdout = "outer" }, function()
       print(1) io.redirect({ stdout = "inner", stderr = "errors" }, function() print(2) both(3) end) print(4)
     end)
     io.redirect({ stdout = { "inner", append = true }, stderr = { "errors", append = true } }, both, 5) print(6)`,
  ],
  "2>&1 copies stdout as it is at that point": [
    `both 1 >all 2>&1; { both 2 >only; } 2>&1; { both 3 >&2 2>second; } 2>first`,
    `io.redirect({ stdout = "all", stderr = "stdout" }, both, 1)
     io.redirect({ stderr = "stdout" }, io.redirect, { stdout = "only" }, both, 2)
     io.redirect({ stderr = "first" }, io.redirect, { stdout = "stderr", stderr = "second" }, both, 3)`,
  ],
  "exec >file lasts until its subshell ends": [
    `( echo 1; exec >kept; echo 2; child NOTHING ); echo 3`,
    `require("ward.async").spawn(function()
       print(1) io.redirect({ stdout = "kept" }):preserve() print(2) child("NOTHING")
     end):wait() print(3)`,
  ],
  "exec 2>file outlasts a redirection of stdout, but not one of stderr": [
    `( { exec 2>kept; both 1; } >group; both 2; { exec >out 2>brief; } 2>unused; both 3 )`,
    `require("ward.async").spawn(function()
       io.redirect({ stdout = "group" }, function() io.redirect({ stderr = "kept" }):preserve() both(1) end)
       both(2)
       local guard = io.redirect({ stderr = "unused" })
       io.redirect({ stdout = "out", stderr = "brief" }):preserve()
       guard:undo()
       both(3)
     end):wait()`,
  ],
  "noclobber": [
    `echo old >file; ( set -C; echo new >file || echo refused; echo new >other )`,
    `io.redirect({ stdout = "file" }, print, "old")
     if not pcall(io.redirect, { stdout = { "file", clobber = false } }, print, "new") then print("refused") end
     io.redirect({ stdout = { "other", clobber = false } }, print, "new")`,
  ],
  "read and a child share stdin": [
    `{ read -r line; echo "$line"; sh -c 'read -r line; echo child:$line'; read -r line; echo "$line"; } <<<$'a\\nb\\nc'`,
    `io.redirect({ stdin = { data = "a\\nb\\nc\\n" } }, function()
       print(io.read_line()) sh("read -r line; echo child:$line") print(io.read_line())
     end)`,
  ],
  "$(...) takes stdout, and stderr when asked": [
    `text=$(echo 1; both 2 2>&1; echo 3 >file; echo .); echo "<$text>"`,
    `print("<" .. io.capture(function()
       print(1) io.redirect({ stderr = "stdout" }, both, 2) io.redirect({ stdout = "file" }, print, 3) io.write_stdout(".")
     end) .. ">")`,
  ],
  "(cd dir; ...) moves children and targets, but not open files": [
    `mkdir sub; { ( cd sub; echo 1; sh -c 'basename "$PWD"' >where ); echo 2 >where; } >log`,
    `fs.mkdir("sub") io.redirect({ stdout = "log" }, function()
       fs.cd("sub", function() print(1) io.redirect({ stdout = "where" }, sh, 'basename "$PWD"') end)
       io.redirect({ stdout = "where" }, print, 2)
     end)`,
  ],
};

/** What each case printed, and then its files. */
function transcripts(output: string): Record<string, string> {
  const parts = output.split("==\n").slice(1);
  assert.equal(parts.length, Object.keys(CASES).length);
  return Object.fromEntries(Object.keys(CASES).map((name, i) => [name, parts[i]]));
}

const LIST_FILES = "grep -r '' . | sort -s -t: -k1,1";

testOnBothEngines("scopes behave as in bash", async (engine) => {
  const cases = Object.values(CASES);
  const script = cases.map(([bash], i) => `echo ==; mkdir ${i}; cd ${i}\n${bash}\n${LIST_FILES}; cd ..`);
  const code = cases.map(([, lua], i) =>
    `print("==") fs.mkdir("${i}") fs.cd("${i}", function()\n${lua}\nsh("${LIST_FILES}") end)`
  );
  const fromBash = await withTempDir((cwd) =>
    new Deno.Command("bash", { args: ["-c", [BASH_PRELUDE, ...script].join("\n")], cwd }).output()
  );
  const expected = transcripts(new TextDecoder().decode(fromBash.stdout));
  assert.ok(Object.values(expected).every(Boolean));
  const actual = await withTempDir((cwd) => outputOf([LUA_PRELUDE, ...code].join("\n"), { engine, cwd }));
  assert.deepEqual(transcripts(actual), expected);
});
