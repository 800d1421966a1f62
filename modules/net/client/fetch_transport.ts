/** The usual transport: Deno's `fetch`, which keeps connections open and speaks HTTP/2. */
import { ownVariable } from "../../../runtime/base/mod.ts";
import { headerList } from "../../../runtime/deno/mod.ts";
import { environmentOptions } from "../../../runtime/environment/mod.ts";
import { type HttpRequest, isIdempotent, type Reply, wantsRawBytes } from "./messages.ts";
import type { Proxy } from "./proxy.ts";
import defer * as certificates from "./certificates.ts";

const FIRST_BUFFER_BYTES = 1 << 14;
const LARGEST_BUFFER_BYTES = 1 << 20;

/** What Deno chooses a proxy by, when a client is created. */
const ROUTING_VARIABLES = ["http", "https", "all", "no"]
  .flatMap((prefix) => [`${prefix}_proxy`, `${prefix.toUpperCase()}_PROXY`]).concat("REQUEST_METHOD");

/** By the settings that they were created with. */
const clients = new Map<string, Deno.HttpClient>();

export async function sendByFetch(
  request: HttpRequest,
  proxy: Proxy | undefined,
  signal: AbortSignal,
): Promise<Reply> {
  // Unless this line comes first, `fetch` decodes the body itself, and drops all but gzip's first member.
  const undecoded = wantsRawBytes(request) ? [] : [["accept-encoding", "identity"]];
  const response = await fetch(request.url, {
    method: request.method,
    headers: [...undecoded, ...request.headers],
    body: request.body as BodyInit | undefined,
    redirect: "manual",
    client: clientFor(request, proxy),
    signal,
  });
  return {
    status: response.status,
    headerLines: headerList(response.headers).map(([name, value]) => [name.toLowerCase(), value]),
    body: chunksOf(response.body),
    discard: () => void response.body?.cancel().catch(() => {}),
  };
}

function clientFor(request: HttpRequest, proxy: Proxy | undefined): Deno.HttpClient {
  const usesTls = request.url.protocol === "https:" || proxy?.url.protocol === "https:";
  // Deno sends a request again if a reused connection closes before the reply.
  const reusesConnections = isIdempotent(request);
  const key = JSON.stringify([proxy, reusesConnections, usesTls && certificates.storeSettings()]);
  return clients.getOrInsertComputed(key, () => {
    const options = {
      caCerts: usesTls ? certificates.machineCertificates() : [],
      allowHost: true,
      poolMaxIdlePerHost: reusesConnections ? undefined : 0,
    };
    // A proxy among the options would need a grant of its own, so Deno is shown the one variable that counts.
    const others = ROUTING_VARIABLES.filter((name) =>
      name !== proxy?.variable && ownVariable(name) !== undefined
    );
    return environmentOptions(others.map((name) => [name, null]), () => Deno.createHttpClient(options));
  });
}

/** One buffer serves the whole body, and grows while the sender keeps it full. */
async function* chunksOf(body: ReadableStream<Uint8Array> | null): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader({ mode: "byob" });
  for (let buffer = new ArrayBuffer(FIRST_BUFFER_BYTES); reader;) {
    const { done, value } = await reader.read(new Uint8Array(buffer));
    if (done) return;
    yield value;
    const shouldGrow = value.length === value.buffer.byteLength && value.length < LARGEST_BUFFER_BYTES;
    buffer = shouldGrow ? new ArrayBuffer(value.length * 4) : value.buffer;
  }
}
