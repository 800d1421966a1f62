/** One request and its reply, by whichever transport can carry it. */
import { VERSION } from "../../../runtime/base/mod.ts";
import { isBlockedPort } from "../../../runtime/deno/mod.ts";
import { decoded } from "./decoding.ts";
import { FETCH_DECODES, sendByFetch } from "./fetch_transport.ts";
import type { HttpRequest, Reply } from "./messages.ts";
import defer * as nodeTransport from "./node_transport.ts";

export async function send(request: HttpRequest, signal: AbortSignal): Promise<Reply> {
  moveCredentialsToHeader(request);
  const wantsRawBytes = request.headers.has("range") ||
    request.headers.get("accept-encoding")?.toLowerCase() === "identity";
  const headers = new Map([
    ["accept", "*/*"],
    ["accept-encoding", wantsRawBytes ? "identity" : "gzip, deflate, br"],
    // Deno sends a User-Agent whatever it is told, so it had better name the program.
    ["user-agent", `ward/${VERSION}`],
    ...request.headers,
  ]);
  const [reply, undone] = await transmit({ ...request, headers }, signal);
  return wantsRawBytes ? reply : decoded(reply, undone);
}

/** The reply, and the content encodings that its transport undoes by itself. */
async function transmit(request: HttpRequest, signal: AbortSignal): Promise<[Reply, readonly string[]]> {
  if (!request.isInsecure || request.url.protocol === "http:") {
    try {
      return [await sendByFetch(request, signal), FETCH_DECODES];
    } catch (error) {
      if (!isBlockedPort(error)) throw error;
    }
  }
  return [await nodeTransport.sendByNode(request, signal), []];
}

/** As a header, `user:password@` follows the rules for redirects and stays out of Deno's messages. */
function moveCredentialsToHeader({ url, headers }: HttpRequest): void {
  if (!url.username && !url.password) return;
  const pair = `${url.username}:${url.password}`
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  if (!headers.has("authorization")) headers.set("authorization", `Basic ${btoa(pair)}`);
  url.username = url.password = "";
}
