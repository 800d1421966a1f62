/** Runs a Lua file on the fengari package as published. */
import fengari from "fengari";

const { lauxlib, lua, lualib } = fengari;
const L = lauxlib.luaL_newstate();
lualib.luaL_openlibs(L);
if (lauxlib.luaL_dostring(L, Deno.readFileSync(Deno.args[0]))) throw new Error(lua.lua_tojsstring(L, -1));
