import { hidePasswords } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";

const SHOWN_LENGTH = 200;

/** `text` may be relative to `base`. */
export function parseHttpUrl(text: string, base?: URL): URL {
  const url = URL.parse(text, base);
  if (url && (url.protocol === "http:" || url.protocol === "https:")) return url;
  const problem = url ? "only http and https are supported" : "expected an address such as https://host/path";
  throw new ScriptError(
    `invalid ${base ? "redirect to" : "URL"} ${JSON.stringify(showUrl(text))}: ${problem}`,
  );
}

/** For errors and traces: without the password and the query, which often hold secrets. */
export function showUrl(url: URL | string): string {
  const address = hidePasswords(String(url)).split(/[?#]/, 1)[0];
  // The second form is a URL whose scheme was forgotten.
  return address.replace(/^([^/]*\/\/)[^/]*@|^[^/:]*:[^/]*@/, "$1").slice(0, SHOWN_LENGTH);
}
