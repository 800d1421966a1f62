/** The guard on `fetch` and sockets. */
import { sandbox } from "../../base/sandbox.ts";
import { UNIX_SOCKET } from "../flags.ts";
import { hold, permit, usablePath } from "./places.ts";
import { allows, demand, refusal, refuseIfDry } from "./policy.ts";
import { type Call, wrap, wrapAsync } from "./wrap.ts";

const DEFAULT_PORTS: Record<string, number> = {
  "http:": 80,
  "https:": 443,
  "ssh:": 22,
  "git:": 9418,
  "socks5:": 1080,
  "socks5h:": 1080,
};

interface Address {
  transport?: string;
  path?: string;
  hostname?: string;
  port?: number;
}

/** A connection that a dry run has skipped: it takes everything, and has nothing to say. */
const SILENT_PEER = {
  read: () => Promise.resolve(null),
  write: (bytes: Uint8Array) => Promise.resolve(bytes.length),
  closeWrite: () => Promise.resolve(),
  close() {},
};

export function guardNetwork(): void {
  const { fetch } = globalThis;
  globalThis.fetch = async (input: Request | URL | string, init?: RequestInit) => {
    const url = new URL(input instanceof Request ? input.url : input);
    if (url.protocol === "file:") return await fetch(new URL(`file://${readablePath(url)}`), init);
    demandHost(url);
    const method = init?.method ?? (input instanceof Request ? input.method : "GET");
    if (!/^(GET|HEAD)$/i.test(method) && !sandbox.dryRun?.hasAllowedRequest) {
      refuseIfDry(`a ${method} request`);
    }
    // Deno would ask the user about the next host, so a caller must follow redirects itself.
    const redirect = init?.redirect === "manual" || allows("net") ? init?.redirect : "error";
    return await fetch(input, { ...init, redirect });
  };
  wrap("createHttpClient", (call, options) => {
    const proxy = options?.proxy;
    if (proxy?.url) demandHost(new URL(proxy.url));
    return call(proxy && !proxy.url ? { ...options, proxy: permitted(proxy) } : options);
  });
  wrapAsync("connect", connect);
  wrapAsync("connectTls", connect);
  wrap("listen", (call, address) => {
    const allowed = permitted({ hostname: "0.0.0.0", ...address }, "entry");
    refuseIfDry("listening on a socket");
    const listener = call(allowed);
    // Deno removes the path whenever it lets go of the socket, so the way there must stay as it is.
    if (allowed.path) hold(allowed.path.replace(/\/[^/]*$/, ""));
    return listener;
  });
}

function readablePath(url: URL): string {
  return usablePath(permit(url, "target", "read")).split("/").map(encodeURIComponent).join("/");
}

export function demandHost({ protocol, hostname, port }: URL): void {
  const number = port || DEFAULT_PORTS[protocol];
  if (hostname) demand("net", number ? `${hostname}:${number}` : hostname);
}

function connect(call: Call, address: Address): Promise<unknown> {
  const allowed = permitted(address);
  const subject = address.path ?? `${address.hostname}:${address.port}`;
  if (sandbox.dryRun?.allows({ verb: "call", subject, needsAnswer: true }) === false) {
    return Promise.resolve(SILENT_PEER);
  }
  return call(allowed).finally(allowed.path && hold(allowed.path));
}

function permitted(address: Address, reach: "target" | "entry" = "target"): Address {
  if (address.transport !== "unix") {
    const { hostname = "127.0.0.1", port = 0 } = address;
    demand("net", `${/^[^[].*:|^:/.test(hostname) ? `[${hostname}]` : hostname}:${port}`);
    return address;
  }
  const place = permit(address.path!, reach, "read", "write");
  if (!allows("net", UNIX_SOCKET + place.path)) throw refusal("net", UNIX_SOCKET + place.given);
  return { ...address, path: usablePath(place) };
}
