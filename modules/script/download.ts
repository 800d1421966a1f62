/** `download` of `ward.script`. */
import { type HostFunction, ScriptError } from "../../runtime/binding/mod.ts";
import { readModeText } from "../../runtime/files/mod.ts";
import { targetOf } from "./files.ts";
import defer * as net from "../net/api.ts";

const RETRIES = { attempts: 4, retryDelayMs: 1000 };

export const functions: Record<string, HostFunction> = {
  *download(url, path, opts) {
    const request = net.requestOf("GET", url, opts);
    const into = targetOf(path);
    const mode = opts.field("mode");
    const options = {
      ...RETRIES,
      into,
      sha256: net.digestOf(opts.field("sha256")),
      mode: mode.optional && readModeText(mode),
      maxBytes: Infinity,
      sparesSame: true,
      showsProgress: true,
      raises: true,
    };
    const { err, isChanged } = yield* net.downloading.download(request, options);
    if (err) throw new ScriptError(`${net.showUrl(request.url)}: ${err}`);
    return isChanged;
  },
};
