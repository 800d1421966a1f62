/** How a download or a clone ends when it does not raise. */
import { hidePasswords } from "../../../runtime/base/mod.ts";
import { defineHandle, type Steps } from "../../../runtime/binding/mod.ts";

const TOO_LARGE = 413;

export const NOT_THE_WHOLE =
  "the reply is only a part of the file (status 206); to go on with a download, use fetch.url with resume = true";

export class FetchResponse {
  /** `err` says why it failed, and is absent on success. */
  constructor(
    readonly status: number,
    readonly size: number,
    readonly path?: string,
    readonly err?: string,
    readonly isChanged = err === undefined,
  ) {}
}

/** A failure that the script gets as a result. Throwing it lets everything on the way clean up. */
export class FetchFailure extends Error {
  constructor(message: string, readonly status: number, readonly size = 0) {
    super(hidePasswords(message));
  }
}

export function tooLarge(limit: number, size: number): FetchFailure {
  return new FetchFailure(`larger than max_bytes (${limit})`, TOO_LARGE, size);
}

export class BadStatus extends FetchFailure {
  constructor(status: number) {
    super(`http error: status ${status}`, status);
  }
}

/** The result of `work`, or the `FetchFailure` that it throws. */
export function* orFailure<T>(work: Steps<T>): Steps<T | FetchFailure> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof FetchFailure) return error;
    throw error;
  }
}

defineHandle(FetchResponse, {
  name: "FetchResponse",
  fields: {
    ok: (self) => self.err === undefined,
    status: (self) => self.status,
    path: (self) => self.path,
    size: (self) => self.size,
    err: (self) => self.err,
    changed: (self) => self.isChanged,
  },
  methods: {
    is_ok: (self) => self.err === undefined,
    get_status: (self) => self.status,
    get_path: (self) => self.path,
    get_size: (self) => self.size,
  },
  display: ({ err, status, size }) =>
    `FetchResponse(ok=${err === undefined}, status=${status}, size=${size})`,
});
