import { ENGINES } from "../../support/ward.ts";
import type { Cases } from "../harness.ts";

const BLOCK = new Uint8Array(1_000_000).map((_, i) => i % 251);
const BLOCKS = 1000;

/** Bare, so that the server takes as little of the machine as it can. */
async function sendGigabyte(connection: Deno.Conn): Promise<void> {
  using _ = connection;
  await connection.read(new Uint8Array(4096));
  const head = `HTTP/1.1 200 OK\r\ncontent-length: ${BLOCK.length * BLOCKS}\r\nconnection: close\r\n\r\n`;
  await connection.write(new TextEncoder().encode(head));
  for (let i = 0; i < BLOCKS; i++) {
    for (let done = 0; done < BLOCK.length;) done += await connection.write(BLOCK.subarray(done));
  }
}

export default {
  async download({ ward, compare }) {
    using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    (async () => {
      for await (const connection of listener) await sendGigabyte(connection);
    })();
    const url = `http://127.0.0.1:${listener.addr.port}/`;
    const env = { NO_PROXY: "127.0.0.1", no_proxy: "127.0.0.1" };
    const code = `print(require("ward.net.fetch").url("${url}", { into = "file" }).size)`;
    // Replacing a file would time the disk: ext4 then writes the new one out at once.
    const afresh = (...argv: string[]) => ["sh", "-c", '"$@" && rm file', "sh", ...argv];
    await compare("downloading 1 GB over loopback", [
      { name: "curl", argv: afresh("curl", "-fsS", "-o", "file", "-w", "%{size_download}", url), env },
      ...ENGINES.map((engine) => ({
        name: `ward ${engine}`,
        argv: afresh(...ward, "eval", "--engine", engine, "-e", code),
        env,
        target: 1.5,
      })),
    ], { runs: 5, expect: String(BLOCK.length * BLOCKS) });
  },
} satisfies Cases;
