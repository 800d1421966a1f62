/** Deno gives a program its full path as its name, so that `ls` would complain as `/usr/bin/ls`. */
import { quietly } from "../base/errors.ts";

let key: PropertyKey | undefined;

/** The option of `Deno.Command` that sets the name. If its key is not found, only the name suffers. */
export function programNamed(name: string): object {
  return { [key ??= findKey()]: name };
}

/** The key is a private symbol, which shows when the options are read. */
function findKey(): PropertyKey {
  let found: PropertyKey = "argv0";
  const options = new Proxy({}, {
    get(_target, key) {
      if (typeof key === "symbol" && key.description === "argv0") found = key;
      return key === "args" ? null : undefined;
    },
  });
  // Null arguments are refused before anything is started, or any permission asked for.
  quietly(() => new Deno.Command("", options).outputSync());
  return found;
}
