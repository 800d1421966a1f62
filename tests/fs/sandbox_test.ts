import assert from "node:assert/strict";
import { withServers } from "../support/http_server.ts";
import { lacks } from "../support/ward.ts";
import { testScene } from "./scene.ts";

testScene(
  "a grant of the target alone lets it be overwritten in place",
  (scene) =>
    withServers(async ({ http, env }) => {
      const targets = ["atomic", "private", "copied", "forced", "strict", "fetched"];
      scene.sh(`echo new >source; for name in ${targets.join(" ")}; do echo old and longer >$name; done`);
      await scene.lines(
        `local function must(result) assert(result.ok, result.err) end
      must(fs.write("atomic", "new\\n", { atomic = true })); must(fs.write("absent", "new\\n", { atomic = true }))
      must(fs.write("private", "new\\n", { atomic = true, permissions = "600" }))
      must(fs.copy("source", "copied")); must(fs.copy("source", "forced", { force = true }))
      require("ward.script").write("strict", "new\\n", { parents = true, mode = "go-r" })
      must(ward.net.fetch.url("${http}/data", { into = "fetched" }))`,
        { env, flags: [`--allow-write=absent,${targets}`, "--allow-read=source", "--allow-net"] },
      );
      assert.equal(scene.sh("cat absent atomic private copied forced strict | uniq"), "new");
      assert.doesNotMatch(scene.sh("cat fetched"), /old|^$/);
      assert.equal(scene.sh("stat -c %a private strict | uniq"), "600");
    }),
  lacks("openssl"),
);

testScene("removing a name that is not UTF-8 never passes for a success", async (scene) => {
  scene.sh(String.raw`mkdir spool; touch spool/$'caf\xe9'`);
  for (const read of ["--allow-read=.", "--allow-read"]) {
    const lines = await scene.lines(
      `local name = fs.list("spool")[1]
      for _, path in ipairs({ name, "spool/caf\\xe9" }) do
        print(fs.unlink(path).err); print(fs.rm(path, { force = true }).err)
        print(select(2, pcall(require("ward.script").remove, path)))
      end`,
      { flags: [read, "--allow-write=."] },
    );
    assert.deepEqual(lines.map((line) => line.includes("not UTF-8")), Array(6).fill(true), lines.join("\n"));
  }
  assert.equal(scene.sh("ls spool | wc -l"), "1");
});
