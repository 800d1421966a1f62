/** Each of these fails if Deno changes something that it does not document, and that runtime/deno relies on. */
import assert from "node:assert/strict";
import { programNamed } from "../../runtime/deno/argv0.ts";
import { headerList } from "../../runtime/deno/header_list.ts";
import { withTempDir } from "../support/ward.ts";

const moduleUrl = (name: string) => new URL(`../../runtime/deno/${name}.ts`, import.meta.url).href;

/** The stdout of JavaScript in a Deno of its own. */
async function stdoutOf(code: string, options: Deno.CommandOptions = {}): Promise<string> {
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--no-config", code],
    ...options,
  }).output();
  assert.equal(new TextDecoder().decode(stderr), "");
  return new TextDecoder().decode(stdout);
}

Deno.test("a private option of Deno.Command names the program", () => {
  const { stdout } = new Deno.Command("/bin/sh", { args: ["-c", "echo $0"], ...programNamed("chosen") })
    .outputSync();
  assert.equal(new TextDecoder().decode(stdout), "chosen\n");
});

Deno.test("a private list in Headers has repeated values singly", () => {
  const pairs: [string, string][] = [["link", "a, b"], ["link", "c"]];
  assert.deepEqual(headerList(new Headers(pairs)), pairs);
});

Deno.test({
  name: "children inherit hidden copies of stdout and stderr, which can stand for another descriptor",
  ignore: Deno.build.os !== "linux",
  fn: () =>
    withTempDir(async (cwd) => {
      const code = `
        import { openSync } from "node:fs";
        import { canGiveCleanly, withChildStreams } from "${moduleUrl("hidden_descriptors")}";
        withChildStreams({ stdin: "null", stdout: openSync("out", "w"), stderr: "null" }, (streams) =>
          new Deno.Command("ls", { args: ["-l", "/proc/self/fd/"], ...streams }).outputSync());
        console.log(canGiveCleanly());`;
      assert.equal(await stdoutOf(code, { cwd }), "true\n");
      assert.deepEqual(Deno.readTextFileSync(`${cwd}/out`).match(/\d+(?= -> .*\/out$)/gm), ["1"]);
    }),
});

Deno.test("stdout's buffer neither loses nor doubles bytes on a full pipe that does not block", async () => {
  const sizes = [1, 100, 1023, 1024, 1025, 4095, 4096, 4097, 70_000];
  const pieces = Array.from({ length: 90 }, (_, i) => `${i % 10}`.repeat(sizes[i % 9]) + (i % 2 ? "\n" : ""));
  const code = `
    import { realStdout } from "${moduleUrl("stdout_buffer")}";
    import { writeFully } from "${moduleUrl("../base/write_fully")}";
    const libc = Deno.build.os === "linux" &&
      Deno.dlopen("libc.so.6", { fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" } }).symbols;
    const [F_SETFL, O_NONBLOCK, F_SETPIPE_SZ] = [4, 0x800, 1031];
    if (libc) libc.fcntl(1, F_SETFL, O_NONBLOCK), libc.fcntl(1, F_SETPIPE_SZ, 4096);
    for (let i = 0; i < 90; i++) {
      const piece = String(i % 10).repeat([${sizes}][i % 9]) + (i % 2 ? "\\n" : "");
      writeFully(realStdout, new TextEncoder().encode(piece));
    }`;
  assert.ok(await stdoutOf(code) === pieces.join(""));
});

Deno.test("the stack shows when a node: module asks for a variable", async () => {
  const code = `
    import { isAskedByNodeModule } from "${moduleUrl("node_settings")}";
    const answers = [];
    Deno.env.get = () => void answers.push(isAskedByNodeModule());
    Deno.env.get("ASKED");
    await import("node:https");
    console.log(answers[0], answers.includes(true));`;
  assert.equal(await stdoutOf(code), "false true\n");
});
