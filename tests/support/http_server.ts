/** Real HTTP, HTTPS and proxy servers on 127.0.0.1, with a certificate authority of their own. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import zlib from "node:zlib";
import { withTempDir } from "./ward.ts";

export interface Servers {
  /** Two plain origins, as `http://127.0.0.1:PORT`. */
  http: string;
  other: string;
  https: string;
  proxy: string;
  /** Its certificate, as `openssl req -x509` makes one, is `authority` itself. */
  self_signed: string;
  /** The file that holds the certificate of the authority behind `https`. */
  authority: string;
  /** An empty directory, removed afterwards. */
  directory: string;
  /** The above as `TEST_HTTP` and so on, with the machine's own proxy and certificate settings blanked. */
  env: Record<string, string>;
}

type Route = (
  query: URLSearchParams,
  response: http.ServerResponse,
  request: http.IncomingMessage,
) => unknown;

const MIB = 2 ** 20;
const PROXY_VARIABLES = ["HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY", "NO_PROXY"];
const ENCODERS: Record<string, (data: Buffer) => Buffer> = {
  gzip: zlib.gzipSync,
  twice: (data) => zlib.gzipSync(zlib.gzipSync(data)),
  members: (data) =>
    Buffer.concat([data.subarray(0, 2), data.subarray(2)].map((half) => zlib.gzipSync(half))),
  gapped: (data) => Buffer.concat([zlib.gzipSync(data), Buffer.alloc(1), zlib.gzipSync(data)]),
  deflate: zlib.deflateSync,
  raw: zlib.deflateRawSync,
  br: (data) => zlib.brotliCompressSync(data, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } }),
};

const hits = new Map<string, number>();
const compressed = new Map<string, Buffer>();

function count(key: string): void {
  hits.set(key, (hits.get(key) ?? 0) + 1);
}

/** `text`, else `size` bytes that count from 0 to 250 over and over. */
function content(query: URLSearchParams): Buffer {
  if (!query.has("size")) return Buffer.from(query.get("text") ?? "hello");
  return Buffer.alloc(Number(query.get("size")), Uint8Array.from({ length: 251 }, (_, i) => i));
}

/**
 * By the first segment of the path. `key` in any query counts the request, for `hits` and `sequence`.
 * Each `header=NAME:VALUE` is added to the reply.
 */
const ROUTES: Record<string, Route> = {
  /** The request as JSON. */
  async echo(_query, response, request) {
    const body = Buffer.concat(await Array.fromAsync(request)).toString();
    const headers = Object.entries(request.headers)
      .map(([name, value]) => [name, Buffer.from(String(value), "latin1").toString()]);
    response.end(
      JSON.stringify({
        method: request.method,
        url: request.url,
        headers: Object.fromEntries(headers),
        body,
      }),
    );
  },
  data(query, response) {
    const body = content(query);
    response.writeHead(Number(query.get("status") ?? 200), { "content-length": body.length }).end(body);
  },
  file: (query, response) => response.end(Deno.readFileSync(query.get("path")!)),
  headers(_query, response) {
    response.setHeader("X-Twice", ["first", "second, last"]);
    response.setHeader("Set-Cookie", ["a=1", "b=2"]);
    response.setHeader("X-Name", "caf\xc3\xa9");
    response.setHeader("X-Latin", "caf\xe9");
    response.end(Buffer.alloc(1));
  },
  redirect: (query, response) =>
    response.writeHead(
      Number(query.get("status") ?? 302),
      query.has("to") ? { location: query.get("to")! } : {},
    )
      .end("moved"),
  /** Reaches `/data` after `n` redirects. */
  hops(query, response) {
    const left = Number(query.get("n")) - 1;
    response.writeHead(302, { location: left > 0 ? `hops?n=${left}` : "data" }).end();
  },
  /** Compressed `by` one of the encoders, labelled `as` that unless given, and `cut` short by so many bytes. */
  compressed(query, response, request) {
    const by = query.get("by")!;
    if (!compressed.has(request.url!)) compressed.set(request.url!, ENCODERS[by](content(query)));
    const whole = compressed.get(request.url!)!;
    const body = whole.subarray(0, Math.max(whole.length - Number(query.get("cut")), 0));
    response.writeHead(200, { "content-encoding": query.get("as") ?? by, "content-length": body.length }).end(
      body,
    );
  },
  /** The request is taken, and then the connection closes. */
  dropped: (_query, response, request) => request.resume().on("end", () => response.destroy()),
  /** Obeys `Range`, or starts `from` elsewhere, with at `most` so many bytes. It breaks off `after` so many. */
  ranged(query, response, request) {
    const whole = content(query);
    const asked = /\d+/.exec(request.headers.range ?? "")?.[0];
    const start = Number(query.get("from") ?? asked ?? 0);
    if (asked && start >= whole.length) {
      return response.writeHead(416, { "content-range": `bytes */${whole.length}` }).end("too far");
    }
    const isPart = asked !== undefined || query.has("from");
    const body = whole.subarray(start, start + Number(isPart && query.get("most") || Infinity));
    if (isPart) {
      response.setHeader("content-range", `bytes ${start}-${start + body.length - 1}/${whole.length}`);
    }
    response.writeHead(isPart ? 206 : 200, { "content-length": body.length });
    const sent = body.subarray(0, Number(query.get("after") ?? Infinity));
    if (sent.length === body.length) response.end(body);
    else response.write(sent, () => setTimeout(() => response.destroy(), 50));
  },
  /** Half of the body, and then the connection closes. */
  broken(query, response) {
    response.writeHead(200, query.has("chunked") ? {} : { "content-length": 20 });
    response.write("0123456789", () => setTimeout(() => response.destroy(), 20));
  },
  /** Half of the body, and then nothing. */
  stalled: (query, response) =>
    response.writeHead(Number(query.get("status") ?? 200), { "content-length": 20 }).write("0123456789"),
  silent: () => {},
  private: (_query, response) => response.writeHead(401, { "www-authenticate": 'Basic realm="x"' }).end(),
  /** Five letters, `ms` apart, with no length announced. */
  async slow(query, response) {
    for (const letter of "abcde") {
      response.write(letter);
      await new Promise((resolve) => setTimeout(resolve, Number(query.get("ms"))));
    }
    response.end();
  },
  endless(_query, response) {
    const block = Buffer.alloc(MIB);
    const more = (error?: Error | null) => error || response.destroyed || response.write(block, more);
    more();
  },
  hits: (query, response) => response.end(String(hits.get(query.get("of")!) ?? 0)),
  /** Each request gets the next `reply`, which is a status or a text. The last one repeats. */
  sequence(query, response) {
    const replies = query.getAll("reply");
    const reply = replies[Math.min(hits.get(query.get("key")!)!, replies.length) - 1];
    response.writeHead(Number(reply) || 200).end(reply);
  },
};

export function serve(request: http.IncomingMessage, response: http.ServerResponse): void {
  const { pathname, searchParams } = new URL(request.url!, "http://server");
  const key = searchParams.get("key");
  if (key) count(key);
  for (const [, name, value] of searchParams.getAll("header").map((line) => /(.*?):(.*)/.exec(line)!)) {
    response.setHeader(name, value);
  }
  const route = ROUTES[pathname.split("/")[1]];
  if (route) route(searchParams, response, request);
  else response.writeHead(404).end("not found");
}

/** Answers plain requests itself, with the address asked for. It tunnels to this machine alone. */
function createProxy(): http.Server {
  return http.createServer((request, response) => response.end(`proxied ${request.url}`))
    .on("connect", (request, client) => {
      if (request.headers["proxy-authorization"] === `Basic ${btoa("me:p@w")}`) count("authorized");
      count("tunnels");
      const server = net.connect(Number(request.url!.split(":")[1]), "127.0.0.1", () => {
        client.write("HTTP/1.1 200 OK\r\n\r\n");
        client.pipe(server).pipe(client);
      });
      for (const [one, another] of [[client, server], [server, client]]) {
        one.on("error", () => {}).on("close", () => another.destroy());
      }
    });
}

/** The authority's, and a server's that it has signed. */
function makeCertificates(directory: string): { key: string; cert: string }[] {
  const request = (words: string) => {
    const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 ${words}`.split(" ");
    const { success, stderr } = new Deno.Command("openssl", { args, cwd: directory }).outputSync();
    assert.ok(success, new TextDecoder().decode(stderr));
  };
  request(
    "-keyout authority.key -out authority.pem -subj /CN=ward-test-authority -addext subjectAltName=IP:127.0.0.1",
  );
  request(
    "-keyout server.key -out server.pem -subj /CN=ward-test-server -CA authority.pem -CAkey authority.key " +
      "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
  );
  const read = (name: string) => Deno.readTextFileSync(`${directory}/${name}`);
  return ["authority", "server"].map((name) => ({ key: read(`${name}.key`), cert: read(`${name}.pem`) }));
}

/** Needs `openssl`. */
export function withServers<T>(body: (servers: Servers) => Promise<T>): Promise<T> {
  return withTempDir(async (root) => {
    hits.clear();
    const directory = `${root}/work`;
    Deno.mkdirSync(directory);
    const secure = makeCertificates(root).map((identity) => https.createServer(identity, serve));
    const all = [http.createServer(serve), http.createServer(serve), ...secure, createProxy()];
    const [plain, other, self_signed, tls, proxy] = await Promise.all(all.map(async (server) => {
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      const { port } = server.address() as net.AddressInfo;
      return `${secure.includes(server as https.Server) ? "https" : "http"}://127.0.0.1:${port}`;
    }));
    const authority = `${root}/authority.pem`;
    const facts = { http: plain, other, https: tls, self_signed, proxy, authority, directory };
    const blanked = [
      ...PROXY_VARIABLES.flatMap((name) => [name, name.toLowerCase()]),
      "SSL_CERT_FILE",
      "SSL_CERT_DIR",
    ];
    const env = Object.fromEntries([
      ...blanked.map((name) => [name, ""]),
      ...Object.entries(facts).map(([name, value]) => [`TEST_${name.toUpperCase()}`, value]),
    ]);
    try {
      return await body({ ...facts, env });
    } finally {
      await Promise.all(all.map((server) => {
        const closed = new Promise((resolve) => server.close(resolve));
        server.closeAllConnections();
        return closed;
      }));
    }
  });
}
