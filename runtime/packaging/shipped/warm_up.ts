/** Run after unpacking, with the words of a typical run. Later runs find what it used already compiled. */
import { Script } from "node:vm";
import { replaceCachedCode } from "../../deno/code_cache.ts";
import { evaluateCached } from "../../deno/eval_context.ts";
import { fileReader, Loader } from "./loader.ts";

const scripts = new Map<string, Script>();
addEventListener("unload", () => replaceCachedCode(`${import.meta.dirname}/deno`, scripts));

await new Loader(fileReader(`${import.meta.dirname}/parts.bin`), (source, url) => {
  evaluateCached(source, url); // Makes the entry that is to be replaced.
  scripts.set(url, new Script(source, { filename: url }));
  return scripts.get(url)!.runInThisContext();
}).start(import.meta.url.replace(/warm_up\.js$/, "embedded.js"));
