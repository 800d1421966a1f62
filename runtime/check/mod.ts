/** Finds mistakes in a script without running it. docs/check.md lists the rules. */
export { Catalog } from "./catalog.ts";
export { scriptsAt } from "./files.ts";
export { asJson, asText, type Problem } from "./report.ts";
export { Script } from "./script.ts";
