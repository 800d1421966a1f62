/** `ward.net.fetch` */
import type { Argument, ModuleDefinition, Steps } from "../../../runtime/binding/mod.ts";
import { digestOf, downloadRequestOf, sizeLimitOf } from "../options.ts";
import { FetchFailure, FetchResponse, orFailure } from "./outcome.ts";
import { retriesOf } from "./retries.ts";
import defer * as cloning from "./clone.ts";
import defer * as downloading from "./download.ts";
import defer * as git from "./git.ts";

export const definition: ModuleDefinition = {
  functions: {
    url(url, opts) {
      const options = opts.tableOrNil();
      const [request, into] = [downloadRequestOf(url, options), destinationOf(options)];
      const resume = options.field("resume");
      if (
        resume.isTruthy && (into === undefined || request.method !== "GET" || request.headers.has("range"))
      ) {
        resume.fail("it needs into, the method GET, and no Range header");
      }
      return respond(downloading.download(request, {
        ...retriesOf(options, 1),
        into,
        maxBytes: sizeLimitOf(options.field("max_bytes")),
        sha256: digestOf(options.field("sha256")),
        showsProgress: options.field("progress").isTruthy,
        sparesSame: options.field("if_changed").isTruthy,
        resumes: resume.isTruthy,
      }));
    },

    git(url, opts) {
      const options = opts.tableOrNil();
      return respond(cloning.clone(git.checkoutOf(url, options, 1), destinationOf(options)));
    },
  },
};

function destinationOf(options: Argument): string | undefined {
  const into = options.field("into");
  const path = into.type === "number" ? into.text() : into.optional?.path();
  return path === "" ? into.fail("the path is empty") : path;
}

function* respond(work: Steps<FetchResponse>): Steps<FetchResponse> {
  const outcome = yield* orFailure(work);
  return outcome instanceof FetchFailure
    ? new FetchResponse(outcome.status, outcome.size, undefined, outcome.message)
    : outcome;
}
