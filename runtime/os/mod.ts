/** What Deno's API lacks, through the C library. */
export { accountHome, accountId } from "./accounts.ts";
export { copyAttributes } from "./attributes.ts";
export { peekChildStatus } from "./child_status.ts";
export { seekDescriptor } from "./offset.ts";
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
export { withGivenFileLimit } from "./open_file_limit.ts";
export {
  changeLinkOwner,
  hasReadAccess,
  makeSpecialFile,
  openWithoutWaiting,
  setTimesToNow,
  startOfData,
} from "./file_calls.ts";
export { type Visitor, visitRawDirectory } from "./listing.ts";
export { newMark, withMark } from "./process_mark.ts";
export { isInTerminalForeground, processState } from "./process_table.ts";
export { killTrees, membersOf, type ProcessTree, signalEach } from "./process_tree.ts";
export { decodePath, mayChangeDirectly, mayReadDirectly, pathBytes, readablePath } from "./raw_names.ts";
export { exactText } from "./raw_calls.ts";
export { canPoll, isReadable, isWritable, PIPE_BUF, whenReadable } from "./readiness.ts";
export { canWatchReads, ReadWatch, whenReady } from "./watch.ts";
export { canStartDirectly, checkMayExecute, type DirectStart, replaceProcess } from "./direct_start.ts";
export { copySmallFile } from "./small_copy.ts";
export { spareFromReaping } from "./orphans.ts";
export { isDirectoryClosed, spawnInPlace } from "./spawn_in_place.ts";
