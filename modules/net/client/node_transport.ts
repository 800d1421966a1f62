/** The transport for what `fetch` will not do. It opens a connection for each request, and never sends one twice. */
import { errorCode, sandbox } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { machineCertificates } from "./certificates.ts";
import type { HttpRequest, Reply } from "./messages.ts";
import type { Proxy } from "./proxy.ts";
import * as http from "node:http";
import * as https from "node:https";
import * as tls from "node:tls";

const UNKNOWN_ISSUER = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/;

export function sendByNode(
  request: HttpRequest,
  proxy: Proxy | undefined,
  signal: AbortSignal,
): Promise<Reply> {
  const { url, method, body } = request;
  const isSecure = url.protocol === "https:";
  // Behind a proxy Deno sees only the connection to that, and would never judge the host itself.
  sandbox.demandHost(url);
  // The types do not know this option yet.
  const route = { proxyEnv: proxy && proxyEnvironment(proxy) } as http.AgentOptions;
  const agent = isSecure ? new https.Agent({ ...route, ...trust(request) }) : new http.Agent(route);
  const headers = Object.fromEntries(request.headers);
  // As with `fetch`, the length is that of the body, whatever the script says.
  if (body) headers["content-length"] = String(body.length);
  else delete headers["content-length"];

  return new Promise((resolve, reject) => {
    (isSecure ? https : http).request(url, { method, headers, agent, signal }, (response) => {
      resolve({
        status: response.statusCode!,
        headerLines: Object.entries(response.headersDistinct)
          .flatMap(([name, values]) => values!.map((value) => [name, value] as const)),
        body: response,
        discard: () => void response.destroy(),
      });
    }).on("error", (error) => reject(withAdvice(error))).end(body);
  });
}

function withAdvice(error: Error): Error {
  if (!UNKNOWN_ISSUER.test(errorCode(error) ?? "")) return error;
  return new ScriptError(`${error.message}; to trust it or its authority, name it in SSL_CERT_FILE`);
}

/** Without a list of its own, the agent asks for a permission to read the system's. */
function trust({ isInsecure }: HttpRequest): https.AgentOptions {
  if (isInsecure) return { rejectUnauthorized: false, ca: [] };
  const mayListPublicRoots = Deno.permissions.querySync({ name: "sys" }).state === "granted";
  return { ca: [...mayListPublicRoots ? tls.rootCertificates : [], ...machineCertificates()] };
}

function proxyEnvironment({ url }: Proxy): Record<string, string> {
  if (!url.protocol.startsWith("http")) {
    throw new ScriptError(
      "with insecure = true, a self-signed certificate or this port, only an http or https proxy can be used",
    );
  }
  sandbox.demandHost(url);
  return { HTTP_PROXY: url.href, HTTPS_PROXY: url.href };
}
