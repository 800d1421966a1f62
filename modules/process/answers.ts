/** A command's stdout as a value. */
import { type Output, ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { runToEnd } from "./actions.ts";
import type { Runnable } from "./command.ts";
import { describeStages } from "./command_line.ts";
import defer * as convert from "../convert/api.ts";

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

export function* text(runnable: Runnable): Steps<Output> {
  const bytes = yield* stdoutOf(runnable);
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== LINE_FEED) + 1);
}

export function* lines(runnable: Runnable): Steps<Output> {
  return splitLines(yield* stdoutOf(runnable));
}

export function* json(runnable: Runnable): Steps<Output> {
  const bytes = yield* stdoutOf(runnable);
  try {
    return convert.decodeJson(bytes, { nullAsNil: true });
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    throw new ScriptError(`${describeStages(runnable.stages)}: its output is not JSON: ${error.message}`);
  }
}

/** Cut as a `LineStream` cuts them. */
export function splitLines(bytes: Uint8Array): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    const feed = bytes.indexOf(LINE_FEED, start);
    let end = feed === -1 ? bytes.length : feed;
    const next = end + 1;
    while (end > start && bytes[end - 1] === CARRIAGE_RETURN) end--;
    found.push(bytes.subarray(start, end));
    start = next;
  }
  return found;
}

export const FOR_STDOUT = { purpose: "answer", stdout: "piped", stderr: "inherit" } as const;

function* stdoutOf(runnable: Runnable): Steps<Uint8Array> {
  const { result, stdout = new Uint8Array() } = yield* runToEnd(runnable, FOR_STDOUT);
  result.raiseIfDue(true, runnable.mergesStderr ? stdout : undefined);
  return stdout;
}
