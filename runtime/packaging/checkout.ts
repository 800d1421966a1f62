/** The files that Ward is built from. */
import { fileURLToPath } from "node:url";

/** It ends with a separator. */
export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** Paths from the root, sorted. */
export function filesBelow(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesBelow(`${folder}/${name}`) : `${folder}/${name}`)
    .sort();
}
