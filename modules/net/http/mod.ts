/** `ward.net.http` */
import { encode } from "../../../runtime/base/mod.ts";
import {
  type Argument,
  HandleWithFields,
  type HostFunction,
  type ModuleDefinition,
  ScriptError,
} from "../../../runtime/binding/mod.ts";
import { collect, exchange } from "../client/exchange.ts";
import { type HttpRequest, isSuccess } from "../client/messages.ts";
import { showUrl } from "../client/url.ts";
import { requestOf } from "../options.ts";
import { encodeForm, encodeQuery } from "./form.ts";
import { HttpResponse } from "./response.ts";
import defer * as json from "../../convert/api.ts";

export const definition: ModuleDefinition = {
  functions: {
    get: caller("GET"),
    delete: caller("DELETE"),
    options: caller("OPTIONS"),
    post: caller("POST", addBody),
    put: caller("PUT", addBody),
    patch: caller("PATCH", addBody),
  },
};

function caller(method: string, complete?: (request: HttpRequest, options: Argument) => void): HostFunction {
  return (url, opts) => {
    const options = opts.tableOrNil();
    const request = requestOf(method, url, options);
    const allowsError = options.field("allow_error").isTruthy;
    addQuery(request.url, encodeQuery(options.field("query")));
    complete?.(request, options);
    return exchange(request, function* ({ status, headers, body }) {
      if (!allowsError && !isSuccess(status)) {
        throw new ScriptError(`${showUrl(request.url)}: http error: status ${status}`);
      }
      const bytes = yield* collect(body, "save it with fetch.url instead");
      return new HandleWithFields(new HttpResponse(status, headers), { body: bytes });
    });
  };
}

function addQuery(url: URL, query: string): void {
  if (query) url.search = url.search ? `${url.search}&${query}` : query;
}

function addBody(request: HttpRequest, options: Argument): void {
  const data = options.field("json");
  const [text, type] = data.isNil
    ? [encodeForm(options.field("form")), "application/x-www-form-urlencoded"]
    : [json.encodeJson(data.value), "application/json"];
  if (text === "") return;
  request.body = encode(text);
  if (!request.headers.has("content-type")) request.headers.set("content-type", type);
}
