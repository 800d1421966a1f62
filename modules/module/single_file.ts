/** The entry of `module.url`: one downloaded file. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { join, unlessFailing } from "../../runtime/files/mod.ts";
import { writeAtomically } from "../fs/api.ts";
import * as net from "../net/api.ts";
import { sleep } from "../time/api.ts";
import { addEntry, isStored, sha256 } from "./store.ts";

export interface FileSource extends net.Checks {
  request: net.HttpRequest;
  attempts: number;
  retryDelayMs: number;
}

const FILE_NAME = "init.lua";

/** Makes sure of the entry at `path`. Returns true if it had to be given other content than it had. */
export function* ensureFile(path: string, source: FileSource): Steps<boolean> {
  const file = join(path, FILE_NAME);
  const isAsExpected = () => {
    if (!source.sha256) return true;
    const content = unlessFailing(() => Deno.readFileSync(file), ["ENOENT"]);
    return content !== undefined && sha256(content) === source.sha256;
  };
  if (isStored(path) && isAsExpected()) return false;

  const content = yield* downloadWithRetries(source);
  if (!isStored(path)) {
    yield* addEntry(path, (directory) => writeAtomically(join(directory, FILE_NAME), content));
  }
  // An earlier or a quicker run may have stored what the address gave at another time.
  if (isAsExpected()) return false;
  yield* writeAtomically(file, content);
  return true;
}

/** Only an error status is worth another attempt. */
function* downloadWithRetries(source: FileSource): Steps<Uint8Array> {
  for (let attempt = 1;; attempt++) {
    const content = yield* net.exchange(source.request, function* ({ status, body }) {
      if (net.isSuccess(status)) {
        return yield* net.collect(
          net.checked(body, source, net.showUrl(source.request.url)),
          "it cannot be a Lua file",
        );
      }
      if (attempt >= source.attempts) throw net.badStatus(status);
    });
    if (content) return content;
    yield* sleep(source.retryDelayMs);
  }
}
