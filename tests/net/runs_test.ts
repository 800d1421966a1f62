/** What needs a Ward of its own: ways to end, limits, permissions, the trace and the terminal. */
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { serve, type Servers, withServers } from "../support/http_server.ts";
import { Terminal } from "../support/terminal.ts";
import {
  type Engine,
  evalLua,
  eventually,
  lacks,
  outputOf,
  ROOT,
  Running,
  testOnBothEngines,
} from "../support/ward.ts";

const PRELUDE = `local http, fetch = require("ward.net.http"), require("ward.net.fetch")
  local function try(...) print(select(2, pcall(...))) end
`;
const IGNORE = lacks("openssl");

interface Scene extends Servers {
  options: { engine?: Engine; cwd: string; env: Record<string, string> };
  names(): string[];
}

function inScene(engine: Engine | undefined, body: (scene: Scene) => Promise<void>): Promise<void> {
  return withServers((servers) => {
    const { directory: cwd } = servers;
    const options = { engine, cwd, env: { ...servers.env, XDG_DATA_HOME: cwd, TMPDIR: cwd } };
    return body({
      ...servers,
      options,
      names: () => Array.from(Deno.readDirSync(cwd), ({ name }) => name).sort(),
    });
  });
}

function testScene(name: string, body: (scene: Scene) => Promise<void>): void {
  testOnBothEngines(name, (engine) => inScene(engine, body), IGNORE);
}

testScene("a signal, --timeout or an exit in mid-download leaves the old file alone", async (scene) => {
  const { http, directory, options, names } = scene;
  Deno.writeTextFileSync(`${directory}/file`, "good");
  const download = `fetch.url("${http}/stalled", { into = "file" })`;
  for (const [signal, status] of [["SIGINT", 130], ["SIGTERM", 143]] as const) {
    const ward = new Running(["eval", "-e", PRELUDE + download], options);
    await eventually(() => names().length === 2, "the scratch file");
    ward.child.kill(signal);
    assert.deepEqual([(await ward.finish()).code, names()], [status, ["file"]]);
  }
  assert.match((await evalLua(PRELUDE + download, { ...options, flags: ["-T", "0.5"] })).stderr, /timed out/);
  await outputOf(
    `${PRELUDE} require("ward.async").spawn(function() ${download} end)
    repeat require("ward.time").sleep(0.01):wait() until #require("ward.fs").list(".") == 2`,
    options,
  );
  assert.deepEqual([names(), Deno.readTextFileSync(`${directory}/file`)], [["file"], "good"]);
});

Deno.test(
  "bodies count against --memory-limit, and downloads do not",
  { ignore: IGNORE },
  () =>
    inScene(undefined, async ({ http, options }) => {
      const output = await outputOf(
        `${PRELUDE}
      try(http.get, "${http}/endless")
      try(http.get, "${http}/compressed?by=gzip&size=30000000")
      try(require("ward.module").url, "${http}/endless")
      for _ = 1, 20 do assert(#http.get("${http}/data?size=1000000").body == 1000000) end
      try(function() local kept = {} for i = 1, 20 do kept[i] = http.get("${http}/data?size=1000000") end end)
      print(fetch.url("${http}/data?size=30000000").size)`,
        { ...options, flags: ["-m", "8000000"] },
      );
      assert.match(output, /^(.*not enough memory\n){4}30000000\n$/);
    }),
);

Deno.test(
  "a body in memory has a size limit",
  { ignore: IGNORE },
  () =>
    inScene(undefined, async ({ http, options }) => {
      const output = await outputOf(`${PRELUDE} try(http.get, "${http}/endless")`, options);
      assert.match(output, /the response body exceeds 512 MiB; save it with fetch\.url/);
    }),
);

testScene("net and write are all that a download needs", async (scene) => {
  const { http, https, authority, directory, options, names } = scene;
  Deno.writeTextFileSync(`${directory}/old`, "old", { mode: 0o600 });
  const code = `${PRELUDE}
    print(http.get("${http}/compressed?by=deflate").body)
    for _, into in ipairs({ "old", "new/file" }) do
      print(fetch.url("${https}/data", { into = into, insecure = true }).size)
    end`;
  const env = { ...options.env, SSL_CERT_FILE: authority, NODE_EXTRA_CA_CERTS: authority };
  const flags = ["--allow-net", `--allow-write=${directory}`];
  const trusting = `${code} print(http.get("${https}/data").body)`;
  assert.equal(await outputOf(trusting, { ...options, env, flags }), "hello\n5\n5\nhello\n");
  const command = [Deno.execPath(), "run", ...flags, `${ROOT}/main.ts`];
  assert.equal(await outputOf(code, { ...options, env, command }), "hello\n5\n5\n");
  assert.deepEqual([names(), Deno.statSync(`${directory}/old`).mode! & 0o777], [["new", "old"], 0o600]);
});

testScene("a refusal is raised at once, at whichever hop", async (scene) => {
  const { http, other, https, proxy, directory, options, names } = scene;
  const hosts = [http, proxy].map((url) => new URL(url).host);
  const output = await outputOf(
    `${PRELUDE}
    try(http.get, "${http}/redirect?to=${other}/data", { allow_error = true })
    try(fetch.url, "${http}/redirect?to=${https}/data", { insecure = true })
    try(require("ward.module").url, "${other}/data", { retry_delay = 600000 })
    try(fetch.url, "${http}/data", { into = "file" })
    try(require("ward.module").url, "${http}/data")
    try(fetch.git, ".", { into = "granted" })`,
    {
      ...options,
      env: { ...options.env, HTTPS_PROXY: proxy },
      flags: [`--allow-net=${hosts}`, "--allow-read", `--allow-write=${directory}/granted`],
    },
  );
  const needed = output.trim().split("\n").map((line) =>
    /permission denied.*--allow-(\w+)/.exec(line)?.[1] ?? line
  );
  assert.deepEqual([needed, names()], [["net", "net", "net", "write", "write", "run"], []]);
});

testScene("--trace shows what is written, and no secret", async ({ http, options, names }) => {
  const url = `${http.replace("//", "//me:secret@")}/data?text=secret`;
  const { stderr } = await evalLua(
    `${PRELUDE} fetch.url("${url}", { into = "a file" }) require("ward.module").url("${url}")`,
    { ...options, flags: ["--trace"] },
  );
  assert.match(
    stderr,
    /^\+ \S+ fetch\.url http:\S+\/data 'a file'\n\+ \S+ module\.url http:\S+\/data \S+\.store\/\w{64}\n$/,
  );
  assert.doesNotMatch(stderr, /secret/);
  assert.deepEqual(names(), ["a file", "ward"]);
});

testScene("progress draws a bar or a spinner, on a terminal only", async ({ http, options }) => {
  const code = `${PRELUDE}
    fetch.url("${http}/data?size=3145728", { into = "big.iso", progress = true })
    fetch.url("${http}/slow?ms=20", { into = "slow", progress = true })
    fetch.url("${http}/data", { into = "quiet" })
    print((pcall(fetch.url, "${http}/broken", { into = "cut", progress = true })))`;
  const { output } = await new Terminal(["eval", "-e", code], { ...options, columns: 60 }).finish();
  const shown = output.split("\r\n").map((line) =>
    line.slice(line.lastIndexOf("K") + 1).replace(/\d+s$/, "")
  );
  assert.match(shown[0], /^big\.iso \[#{10,}\] 3\.0 MiB\/3\.0 MiB \(100%\) $/);
  assert.match(shown[1], /^slow . 5 B $/);
  assert.match(shown[2], /^cut \[#+-+\] 10 B\/20 B \(50%\) $/);
  assert.deepEqual(shown.slice(3), ["false", ""]);
  assert.equal(await outputOf(code, options), "false\n");
});

testScene("a port that browsers block is reached all the same", async ({ options }) => {
  const server = createServer(serve);
  const listens = (port: number) =>
    new Promise((resolve) =>
      server.once("error", () => resolve(false)).listen(port, "127.0.0.1", () => resolve(true))
    );
  const ports = [10080, 6665, 6666, 6668, 6669];
  while (!await listens(ports[0])) assert.ok(ports.shift() && ports.length > 0, "every port is in use");
  try {
    const site = `http://127.0.0.1:${ports[0]}`;
    const output = await outputOf(
      `${PRELUDE} print(http.get("${site}/headers").headers["x-twice"], http.post("${site}/echo", { json = 12 }).body)`,
      options,
    );
    assert.match(output, /^second, last\t\{"method":"POST".*"content-length":"2".*"body":"12"\}\n$/);
  } finally {
    await new Promise((resolve) => server.close(resolve));
  }
});
