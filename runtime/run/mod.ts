/** The state of the run, its limits and its end. */
export { hasSidecar } from "../sidecar/client.ts";
export type { BlockingJob } from "../sidecar/protocol.ts";
export { blockOnJob, blockUntil } from "./blocking.ts";
export { errorText } from "./error_text.ts";
export { afterShutdown, atExit, runExitHooks, windDown, woundDown } from "./exit.ts";
export { checkSize, memoryLimit, MemoryReservation } from "./limits.ts";
export { deliverSignal, KEYBOARD_SIGNALS, lendKeyboard, listenFor } from "./signals.ts";
export * from "./state.ts";
