/** `fetch.git` */
import type { Steps } from "../../../runtime/binding/mod.ts";
import * as files from "../../../runtime/files/mod.ts";
import { shellWords, trace } from "../../../runtime/stdio/mod.ts";
import { makeTempDirectory, readEntries } from "../../fs/api.ts";
import { showUrl } from "../client/url.ts";
import { type Checkout, checkOut } from "./git.ts";
import { GIT_REFUSED } from "./git_program.ts";
import { FetchFailure, FetchResponse } from "./outcome.ts";
import { removedUnlessFinished } from "./unfinished.ts";

/** `into` is as the script wrote it. */
export function* clone(checkout: Checkout, into: string | undefined): Steps<FetchResponse> {
  trace(() => shellWords(["fetch.git", showUrl(checkout.url), ...into === undefined ? [] : [into]]));
  const path = into ?? makeTempDirectory("ward-fetch-git");
  try {
    const size = into === undefined
      ? yield* removedUnlessFinished(path, () => checkOut(checkout, path))
      : yield* cloneInto(checkout, into);
    return new FetchResponse(0, size, path);
  } catch (error) {
    throw files.blaming(path, error);
  }
}

/**
 * The clone grows in a directory of its own inside `into`, and moves up once it is whole. So a failure has
 * nothing else to remove, and `into` may be a mount point or have a mode and owner worth keeping.
 */
function cloneInto(checkout: Checkout, into: string): Steps<number> {
  const directory = files.withoutTrailingSeparators(files.resolvePath(into));
  const demandEntries = (count: number) => {
    if (files.unlessFailing(() => readEntries(directory), ["ENOTDIR", "ENOENT"])?.length === count) return;
    throw new FetchFailure(`${into} already exists and is not an empty directory`, GIT_REFUSED);
  };
  const missing = missingDirectories(directory);
  if (missing.length === 0) demandEntries(0);
  const scratch = files.join(directory, files.scratchName());

  return removedUnlessFinished(scratch, function* () {
    Deno.mkdirSync(scratch, { recursive: true });
    const size = yield* checkOut(checkout, scratch);
    demandEntries(1);
    for (const { name } of readEntries(scratch)) {
      Deno.renameSync(files.join(scratch, name), files.join(directory, name));
    }
    Deno.removeSync(scratch);
    return size;
  }, missing);
}

/** Innermost first. */
function missingDirectories(path: string): string[] {
  if (path === "" || files.statEntry(path)) return [];
  return [path, ...files.unlessRefused(() => missingDirectories(files.dirname(path))) ?? []];
}
