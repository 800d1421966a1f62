/** The body of a request, from the options that give one. */
import { encode } from "../../../runtime/base/mod.ts";
import { type Argument, warnOnce } from "../../../runtime/binding/mod.ts";
import type { HttpRequest } from "../client/messages.ts";
import { encodeForm } from "./form.ts";
import defer * as convert from "../../convert/api.ts";

/** `body`, which is sent as it is. */
export function addRawBody(request: HttpRequest, options: Argument): void {
  const body = options.field("body");
  if (body.type === "table") body.fail("expected string, got table; to send a table, use json or form");
  request.body = body.optional?.bytes();
}

/** The first of `json`, `form` and `body` that is given. */
export function addBody(request: HttpRequest, options: Argument): void {
  const data = options.field("json");
  const [text, type] = data.isNil
    ? [encodeForm(options.field("form")), "application/x-www-form-urlencoded"]
    : [convert.encodeJson(data.value), "application/json"];
  if (text === "") return addRawBody(request, options);
  if (!options.field("body").isNil) warnOnce("option 'body' is ignored, since json or form is given");
  request.body = encode(text);
  if (!request.headers.has("content-type")) request.headers.set("content-type", type);
}
