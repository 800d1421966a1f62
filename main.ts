import { start } from "./runtime/cli/start.ts";
import { removeNodeShim } from "./runtime/deno/node_shim.ts";

removeNodeShim();
await start(import.meta.url);
