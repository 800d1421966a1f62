/** Buffered reading: of stdin, and of pipes and sockets. */
export { Input, type Source } from "./buffered_input.ts";
export { ByteQueue } from "./byte_queue.ts";
export { type ChunkSource, Inbox } from "./inbox.ts";
export { currentInput, readAll, readLine, realInput, withoutTerminator } from "./stdin.ts";
export { Turns } from "./turns.ts";
