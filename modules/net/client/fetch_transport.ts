/** The usual transport: Deno's `fetch`, which keeps connections open and speaks HTTP/2. */
import { ownVariable, quietly } from "../../../runtime/base/mod.ts";
import { headerList } from "../../../runtime/deno/mod.ts";
import { environmentOptions } from "../../../runtime/environment/mod.ts";
import type { HttpRequest, Reply } from "./messages.ts";
import { proxySettings } from "./proxy.ts";
import defer * as certificates from "./certificates.ts";

/** The values of `Content-Encoding` that `fetch` undoes, though it leaves the headers as they came. */
export const FETCH_DECODES = ["gzip", "br"];

const FIRST_BUFFER_BYTES = 1 << 14;
const LARGEST_BUFFER_BYTES = 1 << 20;

/** By the settings that a client reads when it is created. */
const clients = new Map<string, Deno.HttpClient>();

export async function sendByFetch(request: HttpRequest, signal: AbortSignal): Promise<Reply> {
  const response = await fetch(request.url, {
    method: request.method,
    headers: [...request.headers],
    body: request.body as BodyInit | undefined,
    redirect: "manual",
    client: clientFor(request.url),
    signal,
  });
  return {
    status: response.status,
    headers: new Map(headerList(response.headers).map(([name, value]) => [name.toLowerCase(), value])),
    body: chunksOf(response.body),
    discard: () => void response.body?.cancel().catch(() => {}),
  };
}

function clientFor(url: URL): Deno.HttpClient {
  const proxies = proxySettings();
  const usesTls = url.protocol === "https:" || /^https:/i.test(proxies.http ?? "");
  const key = JSON.stringify([proxies, usesTls && certificates.storeSettings()]);
  if (!clients.has(key)) clients.set(key, usesTls ? createTrustingClient() : createClient([]));
  return clients.get(key)!;
}

/** One damaged certificate in the store must not take the others with it. */
function createTrustingClient(): Deno.HttpClient {
  const authorities = certificates.machineCertificates();
  try {
    return createClient(authorities);
  } catch {
    return createClient(authorities.filter(isUsable));
  }
}

function isUsable(certificate: string): boolean {
  return quietly(() => (createClient([certificate]).close(), true)) ?? false;
}

function createClient(caCerts: string[]): Deno.HttpClient {
  // Deno reads the proxy variables itself, but lets an empty NO_PROXY hide no_proxy.
  const hidden = ownVariable("NO_PROXY") === "" ? [["NO_PROXY", null] as const] : [];
  return environmentOptions(hidden, () => Deno.createHttpClient({ caCerts, allowHost: true }));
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
