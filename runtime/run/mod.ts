/** The state of the run, its limits and its end. */
export { hasSidecar } from "../sidecar/client.ts";
export type { BlockingJob } from "../sidecar/protocol.ts";
export { blockOnJob, blockUntil } from "./blocking.ts";
export { afterShutdown, atExit, windDown, woundDown } from "./exit.ts";
export { checkSize, memoryLimit, MemoryReservation } from "./limits.ts";
export { listenFor } from "./signals.ts";
export * from "./state.ts";
