/** `ward.module` */
import { type Argument, type ModuleDefinition, ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { blaming, isAbsolute, join, workingDirectory } from "../../runtime/files/mod.ts";
import { shellWords, trace } from "../../runtime/stdio/mod.ts";
import * as net from "../net/api.ts";
import { bind, unloadEntry } from "./bindings.ts";
import { canonicalName, nameInUrl } from "./names.ts";
import { addEntry, type Entry, externalsDirectory, gitEntry, isStored, urlEntry } from "./store.ts";
import defer * as singleFile from "./single_file.ts";

const ATTEMPTS = 5;
const SELECTORS = ["rev", "branch", "tag"] as const;

export const definition: ModuleDefinition = {
  functions: {
    dir: externalsDirectory,

    git(url, opts) {
      const options = checkedOptions(opts, ["recursive", "filter_blobs"]);
      const checkout = net.git.checkoutOf(url, options);
      const [selector, another] = SELECTORS.filter((name) => checkout[name] !== undefined);
      if (another) throw new ScriptError("only one of rev, branch and tag may be given");
      const entry = gitEntry(checkout.url, selector ? `${selector}:${checkout[selector]}` : "head");
      return install("module.git", checkout.url, entry, options, function* (path) {
        if (!isStored(path)) yield* addEntry(path, (directory) => net.git.checkOut(checkout, directory));
      });
    },

    url(url, opts) {
      const options = checkedOptions(opts, ["follow_redirects", "insecure"]);
      const source = {
        request: {
          ...net.downloadRequestOf(url, options),
          timeoutMs: net.strictTimeoutOf(options.field("timeout")),
        },
        maxBytes: net.sizeLimitOf(options.field("max_bytes")),
        sha256: net.digestOf(options.field("sha256")),
        ...net.retriesOf(options, ATTEMPTS),
      };
      const entry = urlEntry(url.text());
      return install("module.url", url.text(), entry, options, function* (path) {
        if (yield* singleFile.ensureFile(path, source)) unloadEntry(entry);
      });
    },
  },
};

/** `ward.net` lets a wrong type pass in these options. */
function checkedOptions(opts: Argument, flags: string[]): Argument {
  const options = opts.tableOrNil();
  const demand = (option: Argument, type: string) =>
    option.isNil || option.type === type || option.expected(type);
  for (const name of ["force", ...flags]) demand(options.field(name), "boolean");
  demand(options.field("max_bytes"), "number");
  return options;
}

/** `ensure` is given the absolute path of `entry`, and leaves it in the store or throws. */
function* install(
  action: string,
  url: string,
  entry: Entry,
  options: Argument,
  ensure: (path: string) => Steps<void>,
): Steps<object> {
  const name = canonicalName(options.field("name").optional?.text() ?? nameInUrl(url));
  const mayRebind = options.field("force").isTruthy;
  const { id } = entry;
  const path = isAbsolute(entry.path) ? entry.path : join(workingDirectory(), entry.path);
  const result = { name, require: name, id, path: entry.path, store_path: entry.path };
  trace(() => shellWords([action, net.showUrl(url), entry.path]));
  try {
    const failure = yield* net.orFailure(ensure(path));
    if (failure instanceof net.FetchFailure) return { ...result, ok: false, err: failure.message };
  } catch (error) {
    throw blaming(entry.path, error);
  }
  bind(name, { id, path }, mayRebind);
  return { ...result, ok: true };
}
