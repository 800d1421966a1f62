/** `fetch.url` */
import { sandbox } from "../../../runtime/base/mod.ts";
import type { Steps } from "../../../runtime/binding/mod.ts";
import {
  basename,
  blaming,
  type Mode,
  permissionBits,
  resolvePath,
  statEntry,
  unlessRefused,
} from "../../../runtime/files/mod.ts";
import { shellWords, trace } from "../../../runtime/stdio/mod.ts";
import { setAttributes } from "../../fs/api.ts";
import { type Answer, ConnectionFailure, exchange, type Source } from "../client/exchange.ts";
import { type HttpRequest, isSuccess, lastValue } from "../client/messages.ts";
import { showUrl } from "../client/url.ts";
import { checked, type Checks, digestOfFile } from "./checks.ts";
import { BadStatus, FetchResponse, NOT_THE_WHOLE } from "./outcome.ts";
import { isPart } from "./ranges.ts";
import { type Retries, retrying } from "./retries.ts";
import { createTempFile, lookAt, saveAs, saveIfDifferent, saveInTemp } from "./save.ts";
import defer * as progress from "./progress.ts";
import defer * as resuming from "./resume.ts";

export interface DownloadOptions extends Checks, Retries {
  /** As the script wrote it. The next three need it. */
  into?: string;
  /** A file that already has the content is left alone. */
  sparesSame?: boolean;
  resumes?: boolean;
  mode?: Mode;
  showsProgress: boolean;
  /** A status outside 2xx is an error, and no error page is kept. */
  raises?: boolean;
}

const NOT_MODIFIED = 304;

export function* download(given: HttpRequest, options: DownloadOptions): Steps<FetchResponse> {
  const { into } = options;
  const request = { ...given, fileName: into ?? "" };
  trace(() => shellWords(["fetch.url", showUrl(request.url), ...into === undefined ? [] : [into]]));
  const mayPass = (error: unknown) => error instanceof ConnectionFailure || error instanceof BadStatus;
  try {
    return (yield* alreadyThere(options)) ??
      (yield* retrying(request, options, mayPass, (isLast) => attempt(request, options, isLast)));
  } catch (error) {
    throw blaming(into ?? "the temp directory", error);
  }
}

function* alreadyThere(
  { into, sha256, sparesSame, mode }: DownloadOptions,
): Steps<FetchResponse | void> {
  if (into === undefined || !sha256 || !sparesSame) return;
  const path = resolvePath(into);
  const old = lookAt(path);
  if (!old?.isFile || (yield* digestOfFile(path)) !== sha256) return;
  return new FetchResponse(NOT_MODIFIED, old.size, into, undefined, setAttributes(path, old, { mode }));
}

function attempt(request: HttpRequest, options: DownloadOptions, isLast: boolean): Steps<FetchResponse> {
  const { into, maxBytes } = options;
  const subject = showUrl(request.url);
  const name = basename(into ?? request.url.pathname);
  const bodyOf = (answer: Answer) =>
    options.showsProgress ? progress.withProgress(answer.body, name, lengthOf(answer)) : answer.body;

  function* receive(answer: Answer): Steps<FetchResponse> {
    const { status } = answer;
    if (status >= 500 && !isLast) throw new BadStatus(status);
    if (options.raises && !isSuccess(status)) throw yield* answer.statusError();
    if (isPart(answer) && !takesPart(request, options)) {
      return new FetchResponse(status, 0, undefined, NOT_THE_WHOLE);
    }
    let size = 0;
    const counted = (body: Source): Source => (consume) =>
      body((chunk) => {
        consume(chunk);
        size += chunk.length;
      });
    if (!isSuccess(status)) {
      const path = yield* saveErrorPage(checked(counted(answer.body), { maxBytes }, subject), options);
      return new FetchResponse(status, size, path, new BadStatus(status).message);
    }
    const body = checked(counted(bodyOf(answer)), options, subject);
    if (into === undefined) {
      const path = yield* saveInTemp(body, createTempFile());
      return new FetchResponse(status, size, path);
    }
    const isChanged = yield* save(resolvePath(into), body, lengthOf(answer), options);
    return new FetchResponse(status, size, into, undefined, isChanged);
  }

  return options.resumes && into !== undefined
    ? resuming.resume(request, { ...options, into, path: resolvePath(into), bodyOf, receive })
    : exchange(request, receive);
}

function lengthOf(answer: Answer): number | undefined {
  return Number(lastValue(answer, "content-length")) || undefined;
}

/** A part must have been asked for, and replaces content only if a digest says that it is what is wanted. */
function takesPart({ headers }: HttpRequest, { into, sha256 }: DownloadOptions): boolean {
  if (sha256) return true;
  const isOverwriting = () => {
    const old = into === undefined || into.startsWith("/dev/std") ? undefined : lookAt(resolvePath(into));
    return old !== undefined && old.isFile && old.size > 0;
  };
  return headers.has("range") && !isOverwriting();
}

/** Returns whether anything has changed. */
function* save(
  path: string,
  body: Source,
  length: number | undefined,
  options: DownloadOptions,
): Steps<boolean> {
  const { sparesSame, mode } = options;
  const old = sparesSame || mode ? lookAt(path) : undefined;
  const permissions = mode?.bitsFor(old && permissionBits(old), false);
  let isChanged = true;
  yield* sandbox.changing(function* () {
    const maybeSame = sparesSame && old?.isFile && (length ?? old.size) === old.size;
    if (!maybeSame) return yield* saveAs(path, body, permissions);
    isChanged = (yield* saveIfDifferent(path, body, permissions)) || setAttributes(path, old, { mode });
  }) ?? [];
  return isChanged;
}

/** It never replaces anything, nor stands where a verified file is expected or would be taken for a start. */
function* saveErrorPage(body: Source, { into, sha256, resumes }: DownloadOptions): Steps<string | undefined> {
  if (into === undefined) return yield* saveInTemp(body, createTempFile());
  if (!sha256 && !resumes && unlessRefused(() => !statEntry(resolvePath(into)))) {
    yield* sandbox.changing(() => saveAs(resolvePath(into), body)) ?? [];
    return into;
  }
  // The script asked for no temp file, so a sandbox that allows none must not hide the status.
  const path = unlessRefused(createTempFile);
  return path && (yield* saveInTemp(body, path));
}
