/** The store on disk. Its layout and its ids are a stored format: see docs/modules/module.md. */
import defer * as nodeCrypto from "node:crypto";
import { sandbox } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { inheritedValue } from "../../runtime/environment/mod.ts";
import { dirname, IS_UNIX, join, scratchName, statTarget } from "../../runtime/files/mod.ts";
import { removedUnlessFinished } from "../net/api.ts";
import { normalizeUrl } from "./names.ts";

export interface Entry {
  id: string;
  /** Relative if the data directory is. */
  path: string;
}

export function externalsDirectory(): string {
  return ["ward", "externals"].reduce(join, sandbox.asWard(dataDirectory));
}

export function gitEntry(url: string, selector: string): Entry {
  return entry(normalizeUrl(url), selector);
}

/** Two queries can name two files, so the query counts. */
export function urlEntry(url: string): Entry {
  const address = url.trim().split("#", 1)[0];
  return entry(address.includes("?") ? address : normalizeUrl(address), "url");
}

export function isStored(path: string): boolean {
  return statTarget(path)?.isDirectory ?? false;
}

/** Has `fill` write an empty directory, which then becomes the entry at `path` unless another run was quicker. */
export function addEntry(path: string, fill: (directory: string) => Steps<unknown>): Steps<void> {
  const scratch = [".tmp", scratchName()].reduce(join, dirname(path));
  return removedUnlessFinished(scratch, function* () {
    Deno.mkdirSync(scratch, { recursive: true });
    yield* fill(scratch);
    try {
      Deno.renameSync(scratch, path);
    } catch (error) {
      if (!isStored(path)) throw error;
      Deno.removeSync(scratch, { recursive: true });
    }
  });
}

export function sha256(data: string | Uint8Array): string {
  return nodeCrypto.createHash("sha256").update(data).digest("hex");
}

function entry(address: string, selector: string): Entry {
  const id = sha256(`${address}\n${selector}`);
  return { id, path: [".store", id].reduce(join, externalsDirectory()) };
}

/** If Deno's own flags refuse a variable, that is raised: taken for unset, it would quietly move the store. */
function dataDirectory(): string {
  for (const name of [...IS_UNIX ? [] : ["LOCALAPPDATA", "APPDATA"], "XDG_DATA_HOME"]) {
    const directory = inheritedValue(name);
    if (directory) return directory;
  }
  const home = inheritedValue("HOME");
  return home ? [".local", "share"].reduce(join, home) : ".";
}
