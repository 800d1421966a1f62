/** One request and its reply, by whichever transport can carry it. */
import { VERSION } from "../../../runtime/base/mod.ts";
import { isBlockedPort, isSelfSignedAuthority } from "../../../runtime/deno/mod.ts";
import { sendByFetch } from "./fetch_transport.ts";
import { type HttpRequest, type Reply, wantsRawBytes } from "./messages.ts";
import { proxyFor } from "./proxy.ts";
import defer * as nodeTransport from "./node_transport.ts";

/** The body of the reply is as it was sent. */
export async function send(request: HttpRequest, signal: AbortSignal): Promise<Reply> {
  moveCredentialsToHeader(request);
  const headers = new Map([
    ["accept", "*/*"],
    ["accept-encoding", wantsRawBytes(request) ? "identity" : "gzip, deflate, br"],
    // Deno's `fetch` sends these two whatever it is told.
    ["accept-language", "*"],
    ["user-agent", `ward/${VERSION}`],
    ...request.headers,
  ]);
  const proxy = proxyFor(request.url);
  const skipsVerifying = request.isInsecure && request.url.protocol === "https:";
  // `fetch` would add to the script's choice. With a proxy that is the lesser evil: see the other's limits.
  const choosesEncodings = request.headers.has("accept-encoding") && !wantsRawBytes(request) && !proxy;
  if (!skipsVerifying && !choosesEncodings) {
    try {
      return await sendByFetch({ ...request, headers }, proxy, signal);
    } catch (error) {
      // After either, nothing of the request has been sent.
      if (!isBlockedPort(error) && !isSelfSignedAuthority(error)) throw error;
    }
  }
  return await nodeTransport.sendByNode({ ...request, headers }, proxy, signal);
}

/** As a header, `user:password@` follows the rules for redirects and stays out of Deno's messages. */
function moveCredentialsToHeader({ url, headers }: HttpRequest): void {
  if (!url.username && !url.password) return;
  const pair = `${url.username}:${url.password}`
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  if (!headers.has("authorization")) headers.set("authorization", `Basic ${btoa(pair)}`);
  url.username = url.password = "";
}
