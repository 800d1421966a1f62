import assert from "node:assert/strict";
import { withServers } from "../support/http_server.ts";
import { lacks } from "../support/ward.ts";
import { confined, inScene, underDeno } from "./support.ts";

const PATH = "/usr/bin:/bin";

Deno.test("a granted program is the same file whatever PATH and the directory are", () =>
  inScene(async (cwd) => {
    for (const path of ["in/echo", "in/sub/tool", "in/tool"]) {
      Deno.writeTextFileSync(`${cwd}/${path}`, `#!/bin/sh\necho ${path}`, { mode: 0o755 });
    }
    Deno.symlinkSync("/usr/bin/echo", `${cwd}/in/alias`);
    await confined(
      "--allow-run=echo,in/sub/tool,not-installed",
      `assert(output("echo", 1) == "1\\n" and output("/usr/bin/../bin/echo", 2) == "2\\n")
       assert(process.cmd("./tool"):cwd("in/sub"):output().stdout == "in/sub/tool\\n")
       refused("--allow-run", function() process.cmd("./tool"):cwd("in"):run() end)
       refused("--allow-run", output, "in/alias")
       refused("--allow-run", output, "neither-installed-nor-granted")
       fails("No such file", output, "not-installed")
       assert(env.which("echo") == "/usr/bin/echo" and env.is_in_path("not-installed") == false)
       refused("--allow-env", env.which, "id")
       env.set("PATH", "/nowhere:/usr/bin/")
       assert(output("echo", 3) == "3\\n")
       env.set("PATH", "in:/usr/bin")
       fails("it is now ${cwd}/in/echo", output, "echo")`,
      { cwd, env: { PATH } },
    );
  }));

Deno.test("a program gets the loader variables that Ward inherited, and no others", async () => {
  const changed =
    `refused("--allow-run", function() process.cmd("printenv"):env("LD_PRELOAD", "x.so"):run() end)`;
  const code = `${changed}
    refused("--allow-run", output, "id")
    ward.io.write_stdout(output("printenv", "LD_LIBRARY_PATH"))
    env.with({ LD_LIBRARY_PATH = false }, function() assert(output("printenv", "LD_LIBRARY_PATH") == "") end)`;
  assert.equal(
    await confined("--allow-run=printenv", code, { env: { LD_LIBRARY_PATH: "/none" } }),
    "/none\n",
  );
  await confined("--allow-run=printenv", changed, { env: { LD_LIBRARY_PATH: "" } });
});

Deno.test("a list given to Deno holds with a changed PATH", async () => {
  await confined(
    "",
    `env.set("PATH", "/nowhere:/usr/bin") assert(output("echo", 1) == "1\\n") refused("--allow-run", output, "id")`,
    { command: ["env", "-u", "LD_LIBRARY_PATH", ...underDeno("--allow-run=echo")], env: { PATH } },
  );
});

Deno.test("--allow-sys shows all that ward.host knows, without a grant to read", async () => {
  const code = "print(ward.host.platform.version(), ward.host.resources.get().cpu.cores.physical)";
  assert.equal(await confined("--allow-sys", code), await confined("", code));
  assert.equal(await confined("--sandbox", "print(ward.host.platform.version())"), "\n");
});

Deno.test(
  "a host needs no other grant, for TLS either",
  { ignore: lacks("openssl", "git") },
  () =>
    withServers(async ({ https, other, authority, directory, env }) => {
      await confined(
        `--allow-net=${new URL(https).host} --allow-write=. --allow-read=clone --allow-run=git`,
        `assert(ward.net.http.get("${https}/data").body == "hello")
       must(ward.net.fetch.url("${https}/data", { into = "new/file", insecure = true }))
       local elsewhere = "${https}/redirect?to=${other}/data?key=reached"
       refused("--allow-net", ward.net.fetch.url, elsewhere, { into = "file", insecure = true })
       refused("--allow-net", ward.net.fetch.git, "${other}/data?key=reached", { into = "clone" })
       assert(ward.net.http.get("${https}/hits?of=reached").body == "0")`,
        { cwd: directory, env: { ...env, SSL_CERT_FILE: authority } },
      );
      assert.equal(Deno.readTextFileSync(`${directory}/new/file`), "hello");
    }),
);

Deno.test("a daemon that has redirected its streams holds no pipe of a confined pipeline open", async () => {
  const code = `local starter = process.cmd("sh", "-c", "sleep 600 >/dev/null 2>&1 </dev/null & echo $!")
    local function start()
      local result = (starter | process.cmd("cat")):timeout(20):output()
      result:assert_ok()
      process.cmd("sh", "-c", "kill " .. result.stdout):run():assert_ok()
    end
    start() string.gsub("x", ".", start)`;
  for (const flags of ["--allow-run=not-installed,sh,cat", "--allow-run"]) await confined(flags, code);
});

Deno.test("under a list of hosts, no proxy variable can be exported or removed", async () => {
  await confined(
    "--allow-env --allow-net=127.0.0.1",
    `for _, name in ipairs({ "NO_PROXY", "no_proxy", "HTTP_PROXY" }) do
       refused("--allow-net", env.export, name, "*")
       refused("--allow-net", env.export, name)
     end`,
  );
});
