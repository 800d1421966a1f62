/** `ward.net.http` */
import {
  type Argument,
  HandleWithFields,
  type HostFunction,
  type ModuleDefinition,
} from "../../../runtime/binding/mod.ts";
import { collect, exchange } from "../client/exchange.ts";
import { type HttpRequest, isSuccess } from "../client/messages.ts";
import { requestOf } from "../options.ts";
import { addBody, addRawBody } from "./body.ts";
import { encodeQuery } from "./form.ts";
import { HttpResponse } from "./response.ts";

export const definition: ModuleDefinition = {
  functions: {
    get: caller("GET"),
    head: caller("HEAD"),
    delete: caller("DELETE", addRawBody),
    options: caller("OPTIONS", addRawBody),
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
    // The length of a compressed body is not what a HEAD request is after.
    if (method === "HEAD" && !request.headers.has("accept-encoding")) {
      request.headers.set("accept-encoding", "identity");
    }
    return exchange(request, function* ({ status, headerLines, body, statusError }) {
      if (!allowsError && !isSuccess(status)) throw yield* statusError();
      const bytes = yield* collect(body, "save it with fetch.url instead");
      return new HandleWithFields(new HttpResponse(status, headerLines, bytes), { body: bytes });
    });
  };
}

function addQuery(url: URL, query: string): void {
  if (query) url.search = url.search ? `${url.search}&${query}` : query;
}
