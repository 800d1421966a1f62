/** The running task's output streams, and what Ward itself writes. */
export { endOpenLine, leaveLineOpen, writeDiagnostic } from "../messages/diagnostics.ts";
export * from "../messages/log.ts";
export { writeOutput, writeTo } from "./output.ts";
export { inheritedStreams, isTerminal } from "./redirection.ts";
export { type ChildStream, type OutputName, type Sink, taskStreams } from "./streams.ts";
export { shellWords, trace } from "./trace.ts";
