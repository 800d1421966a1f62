/** Runs a Lua file on the wasmoon package as published. */
import { LuaFactory } from "wasmoon";

const engine = await new LuaFactory().createEngine();
engine.doStringSync(Deno.readTextFileSync(Deno.args[0]));
