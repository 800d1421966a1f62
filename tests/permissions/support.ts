import { type Options, outputOf, WARD, withTempDir } from "../support/ward.ts";
import { buildCell, buildScene } from "./scene.ts";

/** `refused(flag, fn, ...)` and `fails(text, fn, ...)` hold for a raise and for a result that is not ok. */
export const PRELUDE = `
  local ward = require("ward")
  local fs, env, process, async = ward.fs, ward.env, ward.process, ward.async
  local function must(result) assert(result.ok, result.err) end
  local function fails(text, fn, ...)
    local ok, result = pcall(fn, ...)
    if ok and not (type(result) == "table" and result.err) then error("it worked: " .. tostring(result), 2) end
    local message = ok and result.err or tostring(result)
    if not message:find(text, 1, true) then error(message, 2) end
    return message
  end
  local function refused(flag, ...) assert(fails("permission denied", ...):find(flag, 1, true)) end
  local function output(...) return process.cmd(...):output().stdout end
`.replaceAll("\n", " ");

/** In a directory with `in` and `out`, as the table has them, and a filled `in/cell`. */
export function inScene(body: (root: string) => Promise<void>): Promise<void> {
  return withTempDir((root) => {
    buildScene(root);
    buildCell(`${root}/in/cell`);
    return body(root);
  });
}

/** The stdout of `code`, which must succeed silently. `flags` are separated by spaces. */
export function confined(flags: string, code: string, options: Options = {}): Promise<string> {
  return outputOf(PRELUDE + code, { ...options, flags: flags.split(" ").filter(Boolean) });
}

/** The words that start Ward with `flags` given to Deno. */
export function underDeno(flags: string): string[] {
  return WARD.flatMap((word) => word === "-A" ? ["--quiet", ...flags.split(" ")] : word);
}
