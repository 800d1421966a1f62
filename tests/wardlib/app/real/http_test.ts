import assert from "node:assert/strict";
import { type Engine, lacks, outputOf, testOnBothEngines, withTempDir } from "../../../support/ward.ts";

/** Redirects `/moved` and `/done`, echoes `/query`, fails `/missing`, and otherwise describes the request. */
async function answer(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  if (pathname === "/moved") return new Response(null, { status: 302, headers: { location: "/file.txt" } });
  if (pathname === "/done") return new Response(null, { status: 303, headers: { location: "/result" } });
  if (pathname === "/query") return new Response(decodeURIComponent(new URL(request.url).search));
  if (pathname === "/missing") return new Response("", { status: 404 });
  const parts = [request.method, pathname, request.headers.get("x-note"), await request.text()];
  return new Response(parts.filter(Boolean).join("|"));
}

/** Runs Lua in an empty directory, with the server's address in `URL`; gives the lines that it prints. */
async function linesAgainstServer(engine: Engine, code: string): Promise<string[]> {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, answer);
  const prelude = `
    local URL, fs = "http://127.0.0.1:${server.addr.port}", require("ward.fs")
    local function run(cmd)
      local result = cmd:output()
      result:assert_ok(result.stderr)
      return result.stdout
    end`;
  const env = { no_proxy: "127.0.0.1" };
  const output = await withTempDir((cwd) => outputOf(prelude + code, { engine, cwd, env }));
  return output.trimEnd().split("\n");
}

testOnBothEngines("the curl wrapper talks to a real server", async (engine) => {
  const lines = await linesAgainstServer(
    engine,
    `
    local Curl = require("wardlib.app.curl").Curl
    print(run(Curl.get(URL .. "/a", { header = "X-Note: two words", retry = 1.0 })))
    print(run(Curl.post(URL .. "/a", "k=v w")))
    print(run(Curl.head(URL .. "/a")):match("%d%d%d"))
    run(Curl.download(URL .. "/named.txt"))
    run(Curl.download(URL .. "/moved", "-my file"))
    run(Curl.download(URL .. "/unused.txt", nil, { output = "chosen" }))
    print(fs.read("named.txt"), fs.read("-my file"), fs.read("chosen"), fs.is_exists("unused.txt"))
    print(Curl.get(URL .. "/missing", { fail = true }):output().code)`,
  );
  assert.deepEqual(lines, [
    "GET|/a|two words",
    "POST|/a|k=v w",
    "200",
    "GET|/named.txt\tGET|/file.txt\tGET|/unused.txt\tfalse",
    "22",
  ]);
}, lacks("curl"));

testOnBothEngines("curl posts once, and takes a URL as it is", async (engine) => {
  const lines = await linesAgainstServer(
    engine,
    `
    local Curl = require("wardlib.app.curl").Curl
    print(run(Curl.post(URL .. "/done", "k=v", { location = true })))
    print(run(Curl.post(URL .. "/done", nil, { extra = { "-sL" } })))
    print(run(Curl.request(URL .. "/done", { request = "POST", form = "k=v", location = true })))
    print(run(Curl.post(URL .. "/a", nil, { location = true })))
    print(run(Curl.post(URL .. "/a", nil, { location = true, extra = { "--data-binary", "k=v" } })))
    print(run(Curl.request({ URL .. "/query?{a,b}", URL .. "/query?f[name]=1" })))
    print(run(Curl.get(URL .. "/query?[1-2]", { extra = { "--no-globoff" } })))`,
  );
  assert.deepEqual(lines, [
    ...Array(3).fill("GET|/result"),
    "POST|/a",
    "POST|/a|k=v",
    "?{a,b}?f[name]=1",
    "?1?2",
  ]);
}, lacks("curl"));

testOnBothEngines("the wget wrapper talks to a real server", async (engine) => {
  const lines = await linesAgainstServer(
    engine,
    `
    local Wget = require("wardlib.app.wget").Wget
    print(run(Wget.download(URL .. "/a", "-", { header = "X-Note: two words", tries = 1.0 })))
    print(run(Wget.download(URL .. "/a", "-", { post_data = "k=v w" })))
    print(run(Wget.download(URL .. "/a", "-", { method = "PUT", post_data = "body" })))
    run(Wget.fetch({ URL .. "/one", URL .. "/two" }, { directory_prefix = "my dir" }))
    run(Wget.mirror_site(URL .. "/page", "mirror", { extra = { "-nH" } }))
    print(fs.read("my dir/one"), fs.read("my dir/two"), fs.read("mirror/page"))`,
  );
  assert.deepEqual(lines, [
    "GET|/a|two words",
    "POST|/a|k=v w",
    "PUT|/a|body",
    "GET|/one\tGET|/two\tGET|/page",
  ]);
}, lacks("wget"));
