/** What other modules may use of this one. */
export { type Content, contentOf, overwriteInPlace, replaceFile, writeAtomically } from "./atomic_write.ts";
export { makeTempDirectory } from "./create.ts";
export { readEntries } from "./entries.ts";
export { openFifo } from "./polled_file.ts";
export { CHUNK_BYTES, openFile, readChunks } from "./stream.ts";
export { writeFile } from "./write.ts";
