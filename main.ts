import { start } from "./runtime/cli/start.ts";
import { removeNodeShim } from "./runtime/os/node_shim.ts";

removeNodeShim();
await start(import.meta.url);
