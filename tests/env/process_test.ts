/** What depends on the environment that Ward starts with, or shows in its children. */
import assert from "node:assert/strict";
import { evalLua, outputOf, runWard, testOnBothEngines, WARD_FROM_SOURCE } from "../support/ward.ts";

const PRELUDE = `local env, fs, process = require("ward.env"), require("ward.fs"), require("ward.process")\n`;

testOnBothEngines("export outlasts clear, and warns once unless told not to", async (engine) => {
  const code = `${PRELUDE}
    env.unset("A"); print(env.export("A", 1), env.export("GONE")); env.clear()
    print(env.get("A"), env.get("GONE"))`;
  const { stdout, stderr } = await evalLua(code, { engine, env: { GONE: "x" } });
  assert.equal(stdout, "true\ttrue\n1\tnil\n");
  assert.match(stderr, /^.*WARN.*ward\.env\.export.*set.*\n$/);
  await outputOf(code, { engine, env: { WARD_LOG: "error" } });
});

testOnBothEngines(
  "the base has the script's arguments, and init_shell sets a shell's variables",
  async (engine) => {
    const code = `${PRELUDE}print(table.concat(env.params(), ","))
    env.init_shell()
    print(env.expand("[$IFS] $OPTIND $PS1$PS2$PS4$PPID $PWD"), env.var("PS1").exported)
    print(env.get("LINENO"))`;
    const { stdout } = await runWard(["eval", "-e", code, "a", "b c"], {
      engine,
      cwd: "/usr",
      env: { PWD: "/usr/." },
    });
    assert.equal(stdout, `a,b c\n[ \t\n] 1 ${Deno.uid() === 0 ? "#" : "$"} > + ${Deno.pid} /usr\tfalse\n5\n`);
  },
);

testOnBothEngines(
  "variables that are not UTF-8 read with U+FFFD and reach children unchanged",
  async (engine) => {
    const setting = String.raw`exec env "$(printf 'BAD=a\377"\\\n\001é\342\202')" "$(printf 'N\377=v')" "$@"`;
    const code = String.raw`${PRELUDE}
    local expected = 'a\u{FFFD}"\\\n\1é\u{FFFD}'
    print(env.get("BAD") == expected, env.list().BAD == expected, env.get("N\u{FFFD}"), env.list()["N\u{FFFD}"])
    env.set("OTHER", "x"); env.unset("HOME")
    local child = process.cmd("env"):output().stdout
    print(child:find("BAD=a\255", 1, true) ~= nil, child:find("N\255=v", 1, true) ~= nil)`;
    const output = await outputOf(code, {
      engine,
      command: ["sh", "-c", setting, "sh", ...WARD_FROM_SOURCE],
    });
    assert.equal(output, "true\ttrue\tv\tv\ntrue\ttrue\n");
  },
);

testOnBothEngines("local, temporary, read-only and unexported variables act as in bash", async (engine) => {
  const bash = `show() { sh -c 'echo "\${X-unset}"'; }
    export X=outer
    f() { local X=inner; show; g; show; }; g() { X=changed; }; f; show
    X=once show; show
    export -n X; show; echo "$X"; X=again show
    readonly X; (X=no) 2>/dev/null || echo refused
    h() { local X=no 2>/dev/null || echo refused; }; h
    cd /usr; (cd /etc; sh -c 'echo "$OLDPWD $PWD"'); printenv PWD`;
  const ward = `${PRELUDE}
    local function show() process.cmd("sh", "-c", 'echo "\${X-unset}"'):run() end
    env.set("X", "outer")
    env.scope(function()
      env.set("X", "inner", { scope = "local" }); show(); env.scope(env.set, "X", "changed"); show()
    end)
    show()
    env.with({ X = "once" }, show); show()
    env.set("X", "outer", { export = false }); show(); print(env.get("X")); env.with({ X = "again" }, show)
    env.set("X", "outer", { readonly = true }); print(env.set("X", "no") or "refused")
    print(env.scope(env.set, "X", "no", { scope = "local" }) or "refused")
    fs.cd("/usr"); fs.cd("/etc", function() process.cmd("sh", "-c", 'echo "$OLDPWD $PWD"'):run() end)
    process.cmd("printenv", "PWD"):run()`;
  const expected = new TextDecoder().decode(
    new Deno.Command("bash", { args: ["-c", bash] }).outputSync().stdout,
  );
  assert.equal(await outputOf(ward, { engine }), expected);
});

Deno.test("a name that is not granted raises, and which needs no other than PATH", async () => {
  const code = `local env = require("ward.env")
    print(env.which("sh") ~= nil, env.set("MINE", "v"), env.get("MINE"), pcall(env.get, "HOME"))`;
  const command = WARD_FROM_SOURCE.flatMap((word) =>
    word === "-A" ? ["--allow-read", "--allow-env=PATH"] : word
  );
  assert.match(
    await outputOf(code, { command }),
    /^true\ttrue\tv\tfalse\t.*permission denied.*HOME.*--allow-env/,
  );
});
