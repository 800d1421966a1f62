import { defineHandle } from "../../../runtime/binding/mod.ts";
import { headerBytes, type HeaderLine, isSuccess } from "../client/messages.ts";
import defer * as convert from "../../convert/api.ts";

/** Its `body` is also a field on the Lua side, so that reading it copies nothing. */
export class HttpResponse {
  constructor(
    readonly status: number,
    readonly headerLines: readonly HeaderLine[],
    readonly body: Uint8Array,
  ) {}
}

function headerTable({ headerLines }: HttpResponse): Map<string, Uint8Array> {
  return new Map(headerLines.map(([name, value]) => [name, headerBytes(value)]));
}

defineHandle(HttpResponse, {
  name: "HttpResponse",
  fields: { status: (self) => self.status, headers: headerTable },
  methods: {
    get_status: (self) => self.status,
    get_headers: headerTable,
    get_body: "body",
    is_ok: (self) => isSuccess(self.status),
    json: (self) => convert.decodeJson(self.body),
    header_values(self, name) {
      const wanted = name.text().toLowerCase();
      return self.headerLines.filter(([name]) => name === wanted).map(([, value]) => headerBytes(value));
    },
  },
  display: (self) => `HttpResponse(status=${self.status})`,
});
