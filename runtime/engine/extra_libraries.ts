/** Adds the standard functions that neither engine brings. Their code loads when one is first called. */
import type { StackFunction, Thread } from "./api.ts";
import defer * as debug from "./debug.ts";
import defer * as oldMath from "./old_math.ts";
import { lua } from "./state.ts";

export function installExtraLibraries(L: Thread): void {
  lua.pushText(L, "_LOADED");
  lua.rawGet(L, lua.registryIndex);
  lua.pushGlobals(L);

  lua.pushText(L, "math");
  lua.rawGet(L, -2);
  for (const name of ["cosh", "frexp", "ldexp", "log10", "pow", "sinh", "tanh"] as const) {
    define(L, name, (L) => oldMath[name](L));
  }
  lua.setTop(L, -2);

  lua.createTable(L, 0, 6);
  for (
    const name of ["gethook", "getinfo", "getmetatable", "sethook", "setmetatable", "traceback"] as const
  ) {
    define(L, name, (L) => debug[name](L));
  }
  for (const globalsOrLoaded of [-4, -5]) {
    lua.pushText(L, "debug");
    lua.pushValue(L, -2);
    lua.rawSet(L, globalsOrLoaded);
  }
  lua.setTop(L, -4);
}

/** Adds a function to the table on top of the stack. */
function define(L: Thread, name: string, fn: StackFunction): void {
  lua.pushText(L, name);
  lua.pushFunction(L, fn, 0);
  lua.rawSet(L, -3);
}
