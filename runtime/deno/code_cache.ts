import { DatabaseSync } from "node:sqlite";
import type { Script } from "node:vm";

/**
 * Deno caches a script before it runs, when few of its functions are compiled. This replaces what is cached
 * under each URL with the code that the script has by now.
 */
export function replaceCachedCode(denoDir: string, scripts: Map<string, Script>): void {
  const cache = new DatabaseSync(`${denoDir}/v8_code_cache_v2`);
  const update = cache.prepare("UPDATE codecache SET data = ? WHERE specifier = ?");
  for (const [url, script] of scripts) update.run(script.createCachedData(), url);
  // A full log would be written to the database by some later run, which the launcher takes for damage.
  cache.exec("PRAGMA wal_checkpoint(TRUNCATE)");
}
