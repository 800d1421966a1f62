/** Finds the line of the user's script that a call came from. */
import type { Frame, Thread } from "./api.ts";
import { lua, running } from "./state.ts";

/** Frames looked through: more than any chain of embedded calls, yet few, as each costs its depth. */
const MAX_LEVELS = 40;

/** The chunk name for Lua that ships inside Ward; `path` is relative to the checkout. */
export function embeddedChunkName(path: string): string {
  return `=${path}`;
}

export function isEmbeddedChunk(name: string): boolean {
  return /^=(modules|runtime|wardlib)\//.test(name);
}

/** The innermost frame of the user's own code, else the innermost of embedded Lua. */
export function scriptFrame(thread: Thread = running): Frame | undefined {
  let embedded: Frame | undefined;
  for (let level = 0; level < MAX_LEVELS; level++) {
    const frame = lua.frame(thread, level);
    if (!frame) break;
    if (frame.line < 0) continue;
    if (!isEmbeddedChunk(frame.chunk)) return frame;
    embedded ??= frame;
  }
  return embedded;
}

/** The frame that called the running host function, whoever's code it is. */
export function callerFrame(): Frame | undefined {
  return lua.frame(running, 1);
}

/** `FILE:LINE`, if any Lua code is on the thread's stack. */
export function scriptPosition(thread: Thread = running): string | undefined {
  const frame = scriptFrame(thread);
  return frame && `${frame.chunk.startsWith("@") ? frame.chunk.slice(1) : frame.source}:${frame.line}`;
}

/** `message` behind the script's position, as Lua words its own errors. */
export function positioned(message: string, thread: Thread = running): string {
  const position = scriptPosition(thread);
  return position ? `${position}: ${message}` : message;
}
