/** Finds the scripts in a directory. */
import { decodeLossy } from "../base/bytes.ts";
import { quietly } from "../base/errors.ts";

const SHEBANG = /^\ufeff?#![^\r\n]*[/\s](ward|lua[\d.]*)(\s|$)/;
const SHEBANG_BYTES = 256;

/** `path` itself unless it is a directory. One that cannot be listed is given too, and fails when it is read. */
export function scriptsAt(path: string): string[] {
  return quietly(() => Deno.statSync(path).isDirectory) ? scriptsBelow(path) : [path];
}

/** Links to directories are not followed, as they can lead in a circle. */
function scriptsBelow(directory: string): string[] {
  const entries = quietly(() => [...Deno.readDirSync(directory)]);
  return entries?.sort((a, b) => a.name < b.name ? -1 : 1).flatMap(({ name, isDirectory }) => {
    const path = `${directory.replace(/\/$/, "")}/${name}`;
    if (isDirectory) return name.startsWith(".") || name === "node_modules" ? [] : scriptsBelow(path);
    const isFile = quietly(() => Deno.statSync(path).isFile);
    return isFile && (/\.lua$/i.test(name) || quietly(() => startsAsScript(path))) ? [path] : [];
  }) ?? [directory];
}

function startsAsScript(path: string): boolean {
  const file = Deno.openSync(path);
  try {
    const head = new Uint8Array(SHEBANG_BYTES);
    return SHEBANG.test(decodeLossy(head.subarray(0, file.readSync(head) ?? 0)));
  } finally {
    file.close();
  }
}
