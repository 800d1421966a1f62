/** Which proxy a request goes through. The rules are curl's, and hold for both transports. */
import defer * as net from "node:net";
import { ownVariable } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";

export interface Proxy {
  /** The variable that names it. */
  variable: string;
  url: URL;
}

const SCHEMES = ["http:", "https:", "socks5:", "socks5h:"];

/** By the real environment as it is now. Undefined for a direct connection. */
export function proxyFor(url: URL): Proxy | undefined {
  const own = url.protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : ["http_proxy", "HTTP_PROXY"];
  // In a CGI program, HTTP_PROXY is the visitor's `Proxy` header.
  const variable = [...own, "all_proxy", "ALL_PROXY"]
    .find((name) => ownVariable(name) && !(name === "HTTP_PROXY" && ownVariable("REQUEST_METHOD")));
  if (!variable || isExempt(url.hostname, ownVariable("no_proxy") || ownVariable("NO_PROXY") || "")) return;
  const value = ownVariable(variable)!;
  const address = URL.parse(value.includes("://") ? value : `http://${value}`);
  if (address?.hostname && SCHEMES.includes(address.protocol)) return { variable, url: address };
  // The value may hold a password, in a form that cannot be told.
  throw new ScriptError(`${variable} is not the address of an http, https, socks5 or socks5h proxy`);
}

/** Whether `list`, the value of `NO_PROXY`, covers `hostname`. */
export function isExempt(hostname: string, list: string): boolean {
  const bare = (name: string) => name.replace(/^\.|\.$|[[\]]/g, "");
  const host = bare(hostname);
  const isAddress = /:|^[\d.]+$/.test(host);
  return list.toLowerCase().split(/[\s,]+/).map(bare).some((entry) =>
    entry === "*" || entry === host || (isAddress ? isInNetwork(host, entry) : host.endsWith(`.${entry}`))
  );
}

function isInNetwork(address: string, entry: string): boolean {
  // Only these need a parser, which takes long to load.
  if (!/\/|:.*:/.test(entry)) return false;
  const [network, bits] = entry.split("/");
  const [family, width] = address.includes(":") ? ["ipv6", 128] as const : ["ipv4", 32] as const;
  const prefix = bits === undefined ? width : parseInt(bits);
  if (net.isIP(network) !== net.isIP(address) || !(prefix >= 0 && prefix <= width)) return false;
  const networks = new net.BlockList();
  networks.addSubnet(network, prefix, family);
  return networks.check(address, family);
}
