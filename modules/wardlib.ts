/** Finds the embedded wardlib, which is loaded when a script first asks for it. */
import type { Steps } from "../runtime/binding/mod.ts";
import { blockOnJob } from "../runtime/run/mod.ts";
import { settle } from "../runtime/tasks/mod.ts";

/** Lua source by its path below `wardlib/`. */
type Sources = Record<string, string>;

let sources: Sources | undefined;

/** As plain data, for another thread. */
export async function loadWardlib(): Promise<Sources> {
  return { ...await importWardlib() };
}

export function* embeddedSource(name: string): Steps<{ path: string; source: string } | undefined> {
  if (!name.startsWith("wardlib.")) return undefined;
  const all = yield* allSources();
  const stem = name.slice("wardlib.".length).replaceAll(".", "/");
  const file = [`${stem}.lua`, `${stem}/init.lua`].find((candidate) => Object.hasOwn(all, candidate));
  if (file === undefined) return undefined;
  return {
    path: `wardlib/${file}`,
    // The executables read it from disk, and fengari does without it there.
    get source() {
      return all[file];
    },
  };
}

export function* embeddedNames(): Steps<string[]> {
  return Object.keys(yield* allSources()).map(moduleName);
}

export function moduleName(file: string): string {
  return `wardlib.${file.replace(/(\/init)?\.lua$/, "").replaceAll("/", ".")}`;
}

function importWardlib(): Promise<Sources> {
  return import("../wardlib/index.ts");
}

function* allSources(): Steps<Sources> {
  return sources ??= yield* settle(
    "wardlib to load",
    importWardlib,
    () => blockOnJob<Sources>("wardlib", null),
  );
}
