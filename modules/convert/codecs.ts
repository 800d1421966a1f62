/** The codec of each format in formats.ts, for host code. */
import type { ModuleDefinition } from "../../runtime/binding/mod.ts";
import defer * as dialects from "./dialects/mod.ts";
import defer * as ini from "./ini/mod.ts";
import defer * as json from "./json/mod.ts";
import defer * as toml from "./toml/mod.ts";
import defer * as yaml from "./yaml/mod.ts";

const MODULES: Record<string, { definition: ModuleDefinition }> = { ini, json, toml, yaml };

export function codecOf(format: string): ModuleDefinition {
  return MODULES[format]?.definition ?? dialects[format as keyof typeof dialects];
}
