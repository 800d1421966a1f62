/** Provokes each error whose text runtime/deno/wording.ts reads. */
import assert from "node:assert/strict";
import * as wording from "../../runtime/deno/wording.ts";
import { withTempDir } from "../support/ward.ts";

async function failureOf(action: () => unknown): Promise<Error> {
  try {
    await action();
  } catch (error) {
    return error as Error;
  }
  assert.fail("it did not fail");
}

/** What `judge`, a function of wording.ts, makes of the failure of `action`, in a Deno that `sh` starts. */
function judgedElsewhere(judge: string, action: string, start: string): Promise<string> {
  return withTempDir(async (cwd) => {
    const url = new URL("../../runtime/deno/wording.ts", import.meta.url);
    const code =
      `import * as wording from "${url}"; try { ${action} } catch (error) { console.log(wording.${judge}); }`;
    Deno.writeTextFileSync(`${cwd}/probe.js`, code);
    const args = ["-c", `${start} "$1"`, Deno.execPath(), `${cwd}/probe.js`];
    return new TextDecoder().decode((await new Deno.Command("sh", { args, cwd }).output()).stdout).trim();
  });
}

Deno.test("failures of the OS", () =>
  withTempDir(async (directory) => {
    const missing = "No such file or directory (os error 2)";
    assert.equal(wording.describeError(await failureOf(() => Deno.statSync(`${directory}/none`))), missing);
    assert.equal(
      wording.describeError(await failureOf(() => new Deno.Command(`${directory}/none`).spawn())),
      missing,
    );
    Deno.symlinkSync("loop", `${directory}/loop`);
    assert.ok(wording.hasCode(await failureOf(() => Deno.statSync(`${directory}/loop`)), ["ELOOP"]));
    assert.ok(wording.hasCode(await failureOf(() => Deno.statSync("x".repeat(300))), ["ENAMETOOLONG"]));
  }));

Deno.test("a refusal", async () => {
  assert.equal(
    await judgedElsewhere("describeError(error)", `Deno.statSync("key")`, `"$0" run --no-config`),
    `permission denied: read access to "key" needs --allow-read`,
  );
});

Deno.test("a program that Deno will not start", async () => {
  const run = `"$0" run --no-config -A`;
  const withoutPath = `Deno.env.delete("PATH"); new Deno.Command("true").outputSync()`;
  assert.equal(await judgedElsewhere("startObstacle(error)", withoutPath, run), "no PATH");
  const removed = `Deno.mkdirSync("gone"); Deno.chdir("gone"); Deno.removeSync(Deno.cwd());
    new Deno.Command("true").outputSync()`;
  assert.equal(await judgedElsewhere("startObstacle(error)", removed, run), "no working directory");
});

Deno.test({ name: "a death by a signal without a name", ignore: Deno.build.os !== "linux" }, async () => {
  const child = new Deno.Command("sh", { args: ["-c", "kill -40 $$"] }).spawn();
  assert.equal(wording.unnamedSignalIn(await failureOf(() => child.status)), 40);
});

Deno.test("a variable that is not UTF-8", async () => {
  const start = `ODD=$(printf 'a\\377"\\tz') "$0" run --no-config -A`;
  assert.equal(
    await judgedElsewhere("valueQuotedIn(error.message)", `Deno.env.get("ODD")`, start),
    'a\ufffd"\tz',
  );
});

Deno.test("a request that does not get through", async () => {
  assert.ok(wording.isBlockedPort(await failureOf(() => fetch("http://127.0.0.1:6000/"))));
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  listener.close();
  const refused = await failureOf(() => fetch(`http://127.0.0.1:${listener.addr.port}/`));
  assert.match(wording.describeTransportError(refused), /^tcp connect error: Connection refused/);
});
