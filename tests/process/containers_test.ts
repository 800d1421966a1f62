/** Ward as an entry point: as process 1, and as another user. */
import assert from "node:assert/strict";
import { pack } from "../packaging/support.ts";
import { lacks, outputOf, WARD, withTempDir } from "../support/ward.ts";

const UNSHARE = ["unshare", "--pid", "--fork", "--mount-proc"];
const isRoot = Deno.uid() === 0;
const hasNamespaces = !lacks("unshare") &&
  new Deno.Command(UNSHARE[0], { args: [...UNSHARE.slice(1), "true"] }).outputSync().success;

Deno.test("as process 1, Ward reaps orphans and keeps its own children's statuses", {
  ignore: !hasNamespaces,
}, async () => {
  const code = `local sh, async = require("ward.script"), require("ward.async")
    local function orphaning(code) return sh.shell("true & true & exit $1", code):errexit(false):run().code end
    print(table.concat(async.map({ 1, 2, 3, 4, 5, 6 }, orphaning)), (string.gsub("7", ".", orphaning)))
    sh.wait_until(function() return not sh.ok(sh.shell("grep -q '^State:.Z' /proc/[0-9]*/status")) end, 20)`;
  for (const flags of [[], ["--allow-run=sh"]]) {
    assert.equal(await outputOf(code, { command: [...UNSHARE, ...WARD], flags }), "123456\t7\n");
  }
});

Deno.test(
  "commands start in a directory that the user cannot enter",
  { ignore: !isRoot || lacks("setpriv") },
  () =>
    withTempDir(async (folder) => {
      await pack(`${folder}/ward`);
      Deno.chownSync(folder, 65534, 65534);
      Deno.mkdirSync(`${folder}/closed`, { mode: 0o700 });
      Deno.mkdirSync(`${folder}/closed/open`);
      Deno.chmodSync(`${folder}/closed/open`, 0o755);
      const command = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", `${folder}/ward`];
      const code = `local sh = require("ward.script")
      sh.run("pwd")
      print(sh.text(sh.cmd("cat"):stdin(("x"):rep(200000)) | sh.cmd("wc", "-c")))
      print(sh.cmd("printenv", "A"):env("A", "set"):text(), sh.text(sh.cmd("yes") | sh.cmd("head", "-n", 1)))
      print(sh.cmd("sleep", 600):timeout(0.05):errexit(false):run().code, sh.shell("kill $$"):errexit(false):run().signal)
      print((string.gsub("x", ".", function() return sh.text("echo", "blocking") end)))
      print(select(2, pcall(sh.run, "id")))`;
      const flags = ["--allow-run=pwd,cat,wc,printenv,yes,head,sleep,sh,echo"];
      for (
        const [directory, isConfined] of [["closed", false], ["closed/open", false], [
          "closed",
          true,
        ]] as const
      ) {
        const cwd = `${folder}/${directory}`;
        const env = { XDG_CACHE_HOME: folder, PATH: "/usr/bin:/bin" };
        const output = await outputOf(code, { command, cwd, env, flags: isConfined ? flags : [] });
        assert.ok(output.startsWith(`${cwd}\n200000\nset\ty\n124\t15\nblocking\n`), output);
        assert.match(output, isConfined ? /--allow-run\n$/ : /uid=65534/);
      }
    }),
);
