/** The entry of `module.url`: one downloaded file. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { join, unlessFailing } from "../../runtime/files/mod.ts";
import { writeAtomically } from "../fs/api.ts";
import * as net from "../net/api.ts";
import { addEntry, isStored, sha256 } from "./store.ts";

export interface FileSource extends net.Checks, net.Retries {
  request: net.HttpRequest;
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
function downloadWithRetries(source: FileSource): Steps<Uint8Array> {
  const { request } = source;
  const attempt = () =>
    net.exchange(request, (answer) => {
      const isCutShort = net.isPart(answer) && !request.headers.has("range");
      if (!net.isSuccess(answer.status) || isCutShort) throw new net.BadStatus(answer.status);
      return net.collect(
        net.checked(answer.body, source, net.showUrl(request.url)),
        "it cannot be a Lua file",
      );
    });
  return net.retrying(request, source, (error) => error instanceof net.BadStatus, attempt);
}
