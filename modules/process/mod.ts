import type { ModuleDefinition } from "../../runtime/binding/mod.ts";

export const definition: ModuleDefinition = {};
