import { ownVariable } from "../../runtime/base/mod.ts";
import { IS_UNIX, isAbsolute, join } from "../../runtime/files/mod.ts";

/** A new, empty file that only its owner may read. The path is absolute, so it still holds after `fs.cd`. */
export function makeTempFile(): string {
  const path = Deno.makeTempFileSync({
    prefix: "lua_",
    dir: IS_UNIX ? ownVariable("TMPDIR") || "/tmp" : undefined,
  });
  return isAbsolute(path) ? path : join(Deno.cwd(), path);
}
