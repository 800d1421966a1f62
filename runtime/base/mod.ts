/** What needs nothing else of Ward: bytes, errors and small helpers. */
export { concatBytes, decodeExact, decodeLossy, encode, startsWithBytes } from "./bytes.ts";
export { parseDuration } from "./duration.ts";
export { errorCode, isRefusal, OutOfMemory, quietly, Stop } from "./errors.ts";
export { ownVariable } from "./own_variable.ts";
export { hidePasswords } from "./passwords.ts";
export { pause } from "./pause.ts";
export { sandbox } from "./sandbox.ts";
export { didYouMean } from "./suggest.ts";
export { readSavedText, requireUtf8, type SavedText, writeSavedText } from "./text_encoding.ts";
export { VERSION } from "./version.ts";
export { writeFully } from "./write_fully.ts";
