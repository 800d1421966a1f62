/** Passwords are neither shown nor asked for. */
import assert from "node:assert/strict";
import { hidePasswords } from "../../runtime/base/mod.ts";
import { withServers } from "../support/http_server.ts";
import { Terminal } from "../support/terminal.ts";
import { evalLua, lacks, testOnBothEngines } from "../support/ward.ts";

const NO_GIT_SETTINGS = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_SYSTEM: "/dev/null" };

Deno.test("hidePasswords hides credentials, escaped or not, and nothing else", () => {
  const credentials = [
    "me:pw",
    ":pw",
    "me:p@w",
    "me:p/w",
    "me:p#w?",
    "me:p w",
    "me:12ab/c",
    "a@b.c:p/w",
    "token",
  ];
  for (const secret of credentials) {
    const line = (shown: string) =>
      `git clone 'https://${shown}@host:1/r.git@v1' --proxy=HTTP://${shown}@[::1]`;
    const url = (shown: string) => `https://${shown}@host/path`;
    assert.equal(hidePasswords(url(secret)), url("***"));
    assert.doesNotMatch(hidePasswords(line(secret)), /me:|pw|p.w|token|12ab/);
  }
  assert.equal(hidePasswords("a postgres://u:p@db/x@y, b"), "a postgres://***@db/x@y, b");
  const harmless = [
    "ssh://git@host:22/r.git",
    "git@host:r.git",
    "https://host:8080/@scope/name@1",
    "https://host?to=me@host",
    "http://[::1]:80/a@b",
    "http://host:80 me@host",
    "http://host: no reply for me@host",
    "docker://registry/image:1@sha256:00",
  ];
  assert.deepEqual(harmless.map(hidePasswords), harmless);
});

testOnBothEngines(
  "no trace, error or log shows a password",
  (engine) =>
    withServers(async ({ http, directory, env }) => {
      const code = `local ward, url = require("ward"), "${http.replace("//", "//me:SECRET@")}/missing"
      local function try(...) print(select(2, pcall(...))) end
      print(ward.net.fetch.git(url).err)
      print(ward.module.git(url).err)
      print(ward.net.fetch.git((url:gsub("SECRET", "SECRET/SECRET"))).err)
      try(ward.net.http.get, (url:gsub("SECRET", "SECRET#SECRET")))
      try(ward.net.http.get, (url:gsub("http://", "")))
      try(ward.time.sleep, (url:gsub("SECRET", ("SECRET"):rep(20))))
      try(function() ward.process.cmd("git", "clone", url):output():assert_ok() end)
      ward.process.shell_defaults({ errexit = true })
      try(function() ward.process.cmd("sh", "-c", 'echo "$0" >&2; exit 1', url):output() end)
      ward.log.info("cloning", url)
      error("cannot clone " .. url)`;
      const { stdout, stderr } = await evalLua(code, {
        engine,
        cwd: directory,
        env: { ...env, ...NO_GIT_SETTINGS, XDG_DATA_HOME: directory },
        flags: ["--trace"],
      });
      assert.doesNotMatch(stdout + stderr, /SECRET/);
      assert.match(stdout, /sh -c .*\*\*\*@127/);
      for (const shown of ["git clone", "cloning", "cannot clone"]) {
        assert.match(stderr, new RegExp(`${shown}.*http://\\*\\*\\*@127`));
      }
    }),
  lacks("openssl", "git"),
);

Deno.test(
  "git asks for nothing, on a terminal or in a dialog",
  { ignore: lacks("openssl", "git") },
  () =>
    withServers(async ({ http, directory, env }) => {
      const program = (name: string, body: string) => {
        Deno.writeTextFileSync(`${directory}/${name}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
        return `${directory}/${name}`;
      };
      const code = `local ward = require("ward")
      ward.env.export("GIT_ASKPASS", nil)
      print(ward.net.fetch.git("${http}/private", { into = "a" }).err)
      ward.net.fetch.git("ssh://127.0.0.1/r.git", { into = "a" })`;
      const { output } = await new Terminal(["eval", "-e", code], {
        cwd: directory,
        env: {
          ...env,
          ...NO_GIT_SETTINGS,
          WARD_LOG: "error",
          GIT_TERMINAL_PROMPT: "1",
          SSH_ASKPASS: program("dialog", "echo dialog >/dev/tty"),
          GIT_SSH_COMMAND: program(
            "ssh",
            `echo "$SSH_ASKPASS_REQUIRE $SSH_ASKPASS" >${directory}/told; echo Passphrase: >/dev/tty`,
          ),
        },
      }).finish();
      assert.match(output, /^git clone: 'http:.*' needs credentials, .*\r\n$/);
      assert.equal(Deno.readTextFileSync(`${directory}/told`), "force false\n");
    }),
);
