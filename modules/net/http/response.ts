import { defineHandle } from "../../../runtime/binding/mod.ts";
import { headerBytes, type HeaderMap, isSuccess } from "../client/messages.ts";

/** Its `body` is a field on the Lua side. */
export class HttpResponse {
  constructor(readonly status: number, readonly headers: HeaderMap) {}
}

function headerTable({ headers }: HttpResponse): Map<string, Uint8Array> {
  return new Map([...headers].map(([name, value]) => [name, headerBytes(value)]));
}

defineHandle(HttpResponse, {
  name: "HttpResponse",
  fields: { status: (self) => self.status, headers: headerTable },
  methods: {
    get_status: (self) => self.status,
    get_headers: headerTable,
    get_body: "body",
    is_ok: (self) => isSuccess(self.status),
  },
  display: (self) => `HttpResponse(status=${self.status})`,
});
