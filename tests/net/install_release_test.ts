import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { withServers } from "../support/http_server.ts";
import { KEYS, Terminal } from "../support/terminal.ts";
import { lacks, ROOT, testOnBothEngines } from "../support/ward.ts";

testOnBothEngines(
  "the example installs a release, and keeps the old one if it cannot",
  (engine) =>
    withServers(async ({ http, directory, env }) => {
      const read = (path: string) => Deno.readTextFileSync(`${directory}/${path}`);

      function publish(version: string): [url: string, digest: string] {
        Deno.mkdirSync(`${directory}/tool-${version}/bin`, { recursive: true });
        Deno.writeTextFileSync(`${directory}/tool-${version}/bin/tool`, version);
        const archive = `${directory}/${version}.tar.gz`;
        new Deno.Command("tar", { args: ["-czf", archive, `tool-${version}`], cwd: directory }).outputSync();
        const digest = createHash("sha256").update(Deno.readFileSync(archive)).digest("hex");
        return [`${http}/file?path=${archive}`, digest];
      }

      async function install([url, digest]: [string, string], question: string, answer: string) {
        const args = [`${ROOT}/docs/examples/install_release.lua`, url, digest, "opt/tool"];
        const terminal = new Terminal(["run", ...args], { engine, cwd: directory, env });
        await terminal.sees(question);
        terminal.send(answer + KEYS.enter);
        return await terminal.finish();
      }

      const [one, two] = [publish("1"), publish("2")];
      const first = await install(one, "Install into opt/tool? [Y/n]", "");
      assert.match(first.output, /release \[#+\] \d+ B\/\d+ B \(100%\) \d+s\r\nInstalled opt\/tool\r\n$/);
      assert.deepEqual([first.code, read("opt/tool/bin/tool")], [0, "1"]);

      const declined = await install(two, "Replace everything in opt/tool? [y/N]", "");
      assert.deepEqual([declined.code, read("opt/tool/bin/tool")], [1, "1"]);

      const forged = await install([two[0], one[1]], "[y/N]", "y");
      assert.match(forged.output, /\r\nward: .*sha256 mismatch/);
      assert.deepEqual([forged.code, read("opt/tool/bin/tool")], [1, "1"]);

      const upgrade = await install(two, "[y/N]", "y");
      assert.deepEqual([upgrade.code, read("opt/tool/bin/tool")], [0, "2"]);
      assert.deepEqual([...Deno.readDirSync(`${directory}/opt`)].map(({ name }) => name), ["tool"]);
    }),
  lacks("openssl", "tar", "setsid"),
);
