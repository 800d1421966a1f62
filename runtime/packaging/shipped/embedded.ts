/** The entry of a compiled Ward, and of other threads, which may lack the permission to open a file. */
import { Loader } from "./loader.ts";

/** The bundler imports `parts.bin` under this name. */
declare const PARTS_BIN: Uint8Array;

await new Loader((offset, size) => PARTS_BIN.slice(offset, offset + size)).start(import.meta.url);
