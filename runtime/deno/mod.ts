/** What modules need of the things that Deno does not document. */
export { programNamed } from "./argv0.ts";
export { headerList } from "./header_list.ts";
export { canGiveCleanly, withChildStreams } from "./hidden_descriptors.ts";
export * from "./wording.ts";
