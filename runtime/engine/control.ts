/** What the layers above may ask of the engine itself, none of which touches the stack. */
import type { MemoryCap } from "./api.ts";
import { lua } from "./state.ts";

export const countInstructions = (interval: number): void => lua.countInstructions(interval);
export const heapCap = (): MemoryCap | undefined => lua.memory;
export const isUnwinding = (thrown: unknown): boolean => lua.isUnwinding(thrown);
