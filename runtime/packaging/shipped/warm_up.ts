/**
 * Run after unpacking, with the words of a typical run. Deno caches a script's code before it runs, when few of
 * its functions are compiled. This replaces that with the code as it is after the run.
 */
import { DatabaseSync } from "node:sqlite";
import { Script } from "node:vm";
import { fileReader, Loader } from "./loader.ts";

const read = fileReader(`${import.meta.dirname}/parts.bin`);
const scripts = new Map<string, Script>();

addEventListener("unload", () => {
  const codeCache = openDatabase("v8_code_cache_v2");
  const update = codeCache.prepare("UPDATE codecache SET data = ? WHERE specifier = ?");
  for (const [url, script] of scripts) update.run(script.createCachedData(), url);
  // Deno never empties a database's log, and reads all of it at every start.
  for (
    const database of [
      codeCache,
      openDatabase("dep_analysis_cache_v2"),
      openDatabase("node_analysis_cache_v2"),
    ]
  ) {
    database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }
});

// Deno caches its own modules too, on first use. One that a later run adds stays in the log.
void [Deno.serve, Request, Response, ...["fs", "module", "stream"].map(globalThis.process.getBuiltinModule)];
new Loader(read).compileAll();
await new Loader(read, (source, url) => {
  const script = new Script(source, { filename: url });
  scripts.set(url, script);
  return script.runInThisContext();
}).start(import.meta.url.replace(/warm_up\.js$/, "embedded.js"));

function openDatabase(name: string): DatabaseSync {
  return new DatabaseSync(`${import.meta.dirname}/deno/${name}`);
}
