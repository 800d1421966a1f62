/** The options that `ward.net` and `ward.module` have in common. */
import { parseDuration } from "../../runtime/base/mod.ts";
import { Argument, PlainError } from "../../runtime/binding/mod.ts";
import { type HeaderMap, headerText, type HttpRequest } from "./client/messages.ts";
import { parseHttpUrl } from "./client/url.ts";
import defer * as duration from "../time/api.ts";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const SAFE_HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** The request for `url`, with the options that every HTTP function takes. */
export function requestOf(method: string, url: Argument, options: Argument): HttpRequest {
  const follows = options.field("follow_redirects");
  return {
    method,
    url: parseHttpUrl(url.text()),
    headers: headersOf(options.field("headers")),
    followsRedirects: follows.isNil || follows.isTruthy,
    isInsecure: options.field("insecure").isTruthy,
    timeoutMs: timeoutOf(options.field("timeout")),
  };
}

/** As `requestOf`, with the method that the options name. */
export function downloadRequestOf(url: Argument, options: Argument): HttpRequest {
  const method = options.field("method").optional?.text().toUpperCase() ?? "GET";
  if (!METHODS.includes(method)) throw new PlainError(`unsupported method: ${method}`);
  return requestOf(method, url, options);
}

/** Milliseconds. Undefined unless `timeout` is a positive, finite time. */
export function timeoutOf(timeout: Argument): number | undefined {
  const milliseconds = millisecondsOf(timeout) ?? 0;
  return milliseconds > 0 && milliseconds < Infinity ? milliseconds : undefined;
}

/** As `timeoutOf`, but what is no time at all is an error. */
export function strictTimeoutOf(timeout: Argument): number | undefined {
  if (!timeout.isNil && millisecondsOf(timeout) === undefined) timeout.expected("seconds or a duration");
  return timeoutOf(timeout);
}

export function sizeLimitOf(limit: Argument): number {
  return limit.type === "number" && limit.number() > 0 ? limit.number() : Infinity;
}

/** In lower case. */
export function digestOf(digest: Argument): string | undefined {
  if (digest.isNil) return undefined;
  const text = digest.type === "string" ? digest.text().trim().toLowerCase() : "";
  return /^[0-9a-f]{64}$/.test(text) ? text : digest.expected("64 hexadecimal digits");
}

/** The names and values in a table option, each labelled for errors. */
export function pairsOf(option: Argument): [name: Argument, value: Argument][] {
  return (option.optional?.table().entries() ?? []).map(([key, value]) => {
    const name = new Argument(key, `a name in ${option.label}`);
    return [name, new Argument(value, `${name.describe()} in ${option.label}`)];
  });
}

function headersOf(option: Argument): HeaderMap {
  return new Map(
    pairsOf(option).map(([name, value]) => {
      if (name.type !== "string" || !HEADER_NAME.test(headerText(name.bytes()))) name.expected("header name");
      const text = headerText(value.bytes());
      // The value may be a secret, so the error does not show it.
      if (!SAFE_HEADER_VALUE.test(text)) {
        value.fail("a header must not hold a newline or a control character");
      }
      return [name.text().toLowerCase(), text];
    }),
  );
}

function millisecondsOf(time: Argument): number | undefined {
  if (time.type === "number") return time.number() * 1000;
  if (time.type === "userdata") return time.asHandle(duration.Duration)?.milliseconds;
  if (time.type !== "string") return undefined;
  const text = time.text();
  const micros = parseDuration(text) ?? parseDuration(`${text}s`);
  return micros === undefined ? undefined : Number(micros) / 1000;
}
