/** `fetch.url` */
import { sandbox } from "../../../runtime/base/mod.ts";
import type { Steps } from "../../../runtime/binding/mod.ts";
import { basename, blaming, resolvePath, statEntry, unlessRefused } from "../../../runtime/files/mod.ts";
import { shellWords, trace } from "../../../runtime/stdio/mod.ts";
import { exchange, type Source } from "../client/exchange.ts";
import { type HttpRequest, isSuccess } from "../client/messages.ts";
import { showUrl } from "../client/url.ts";
import { checked, type Checks } from "./checks.ts";
import { badStatus, FetchResponse } from "./outcome.ts";
import { createTempFile, saveAs, saveInTemp } from "./save.ts";
import defer * as progress from "./progress.ts";

export interface DownloadOptions extends Checks {
  /** As the script wrote it. */
  into?: string;
  showsProgress: boolean;
}

export function* download(request: HttpRequest, options: DownloadOptions): Steps<FetchResponse> {
  const { into, maxBytes } = options;
  const subject = showUrl(request.url);
  trace(() => shellWords(["fetch.url", subject, ...into === undefined ? [] : [into]]));
  try {
    return yield* exchange(request, function* ({ status, headers, body }) {
      let size = 0;
      const counted: Source = (consume) =>
        body((chunk) => {
          consume(chunk);
          size += chunk.length;
        });
      if (!isSuccess(status)) {
        const path = yield* saveErrorPage(checked(counted, { maxBytes }, subject), options);
        return new FetchResponse(status, size, path, badStatus(status).message);
      }
      const name = basename(into ?? request.url.pathname);
      const shown = options.showsProgress ? progress.withProgress(counted, name, headers) : counted;
      const path = yield* save(checked(shown, options, subject), into);
      return new FetchResponse(status, size, path);
    });
  } catch (error) {
    throw blaming(into ?? "the temp directory", error);
  }
}

function* save(body: Source, into: string | undefined): Steps<string> {
  if (into === undefined) return yield* saveInTemp(body, createTempFile());
  yield* sandbox.changing(() => saveAs(resolvePath(into), body)) ?? [];
  return into;
}

/** It never replaces anything, nor stands where a verified file is expected. */
function* saveErrorPage(body: Source, { into, sha256 }: DownloadOptions): Steps<string | undefined> {
  if (into === undefined || (!sha256 && unlessRefused(() => !statEntry(resolvePath(into))))) {
    return yield* save(body, into);
  }
  // The script asked for no temp file, so a sandbox that allows none must not hide the status.
  const path = unlessRefused(createTempFile);
  return path && (yield* saveInTemp(body, path));
}
