/** Redirects are followed here, not by Deno, so that each hop is a request of its own, with its own checks. */
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { type HttpRequest, lastValue, type Reply } from "./messages.ts";
import { parseHttpUrl } from "./url.ts";

export const MAX_REDIRECTS = 10;

const REDIRECTS = [301, 302, 303, 307, 308];
const BODY_HEADERS = ["content-type", "content-encoding", "content-language", "content-location"];
const ORIGIN_HEADERS = ["authorization", "proxy-authorization", "cookie", "cookie2", "host"];

/** The request that `reply` asks for, or undefined if it is the final answer. */
export function redirected(request: HttpRequest, reply: Reply, hopsSoFar: number): HttpRequest | undefined {
  const { status } = reply;
  const location = lastValue(reply, "location");
  if (!request.followsRedirects || !REDIRECTS.includes(status) || location === undefined) return undefined;
  if (hopsSoFar === MAX_REDIRECTS) throw new ScriptError(`more than ${MAX_REDIRECTS} redirects`);

  const escaped = location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const next = { ...request, url: parseHttpUrl(escaped, request.url), headers: new Map(request.headers) };
  if (next.url.origin !== request.url.origin) ORIGIN_HEADERS.forEach((name) => next.headers.delete(name));
  const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  if (!becomesGet) return next;
  BODY_HEADERS.forEach((name) => next.headers.delete(name));
  return { ...next, method: "GET", body: undefined };
}
