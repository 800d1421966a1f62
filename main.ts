import { start } from "./runtime/cli/start.ts";

await start(import.meta.url);
