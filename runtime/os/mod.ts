/** What Deno's API lacks, through the C library. */
export { copyAttributes } from "./attributes.ts";
export {
  type Descriptor,
  type Ends,
  openDescriptor,
  openPipe,
  openScratchFile,
  openScreen,
} from "./descriptor.ts";
export { hideTyping } from "./echo.ts";
export { hasHadWriter, makeBlocking } from "./fifo.ts";
export { changeLinkOwner, hasReadAccess, openWithoutWaiting, setTimesToNow } from "./file_calls.ts";
export { withGivenFileLimit } from "./open_file_limit.ts";
export { newMark, withMark } from "./process_mark.ts";
export { isInTerminalForeground, processState } from "./process_table.ts";
export { killTrees, membersOf, type ProcessTree, signalEach } from "./process_tree.ts";
export * from "./raw_names.ts";
export { canPoll, isReadable, isWritable, whenReadable } from "./readiness.ts";
export { canWatchReads, ReadWatch, whenReady } from "./watch.ts";
export { canStartDirectly, checkMayExecute, type DirectStart, replaceProcess } from "./direct_start.ts";
