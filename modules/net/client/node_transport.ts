/** The transport for what `fetch` will not do: accept any certificate, or talk to a port that browsers block. */
import { sandbox } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { machineCertificates } from "./certificates.ts";
import type { HttpRequest, Reply } from "./messages.ts";
import { proxySettings } from "./proxy.ts";
import * as http from "node:http";
import * as https from "node:https";
import * as tls from "node:tls";

export function sendByNode(request: HttpRequest, signal: AbortSignal): Promise<Reply> {
  const { url, method, body } = request;
  const isSecure = url.protocol === "https:";
  // Behind a proxy Deno sees only the connection to that, and would never judge the host itself.
  sandbox.demandHost(url);
  // The types do not know this option yet.
  const route = { proxyEnv: proxyEnvironment(url) } as http.AgentOptions;
  const agent = isSecure ? new https.Agent({ ...route, ...trust(request) }) : new http.Agent(route);
  const headers = Object.fromEntries(request.headers);
  // As with `fetch`, the length is that of the body, whatever the script says.
  delete headers["content-length"];

  return new Promise((resolve, reject) => {
    (isSecure ? https : http).request(url, { method, headers, agent, signal }, (response) => {
      const lastValues = Object.entries(response.headersDistinct)
        .map(([name, values]) => [name, values!.at(-1)!] as const);
      resolve({
        status: response.statusCode!,
        headers: new Map(lastValues),
        body: response,
        discard: () => void response.destroy(),
      });
    }).on("error", reject).end(body);
  });
}

/** Without a list of its own, the agent asks for a permission to read the system's. */
function trust({ isInsecure }: HttpRequest): https.AgentOptions {
  if (isInsecure) return { rejectUnauthorized: false, ca: [] };
  const mayListPublicRoots = Deno.permissions.querySync({ name: "sys" }).state === "granted";
  return { ca: [...mayListPublicRoots ? tls.rootCertificates : [], ...machineCertificates()] };
}

function proxyEnvironment(url: URL): Record<string, string> | undefined {
  const settings = proxySettings();
  const proxy = url.protocol === "https:" ? settings.https : settings.http;
  if (!proxy) return undefined;
  const address = proxy.includes("://") ? proxy : `http://${proxy}`;
  if (!/^https?:/i.test(address)) {
    throw new ScriptError("with insecure = true, or on this port, only an http or https proxy can be used");
  }
  const mayBeDirect = settings.except?.split(",").some((it) => url.host.includes(it.replace(/[\s*]/g, "")));
  if (!mayBeDirect) sandbox.demandHost(new URL(address));
  return { HTTP_PROXY: address, HTTPS_PROXY: address, NO_PROXY: settings.except ?? "" };
}
