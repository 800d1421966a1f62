import { type EngineHost, Status } from "../api.ts";
import { FREE_SLOTS, lua, type State } from "./core.ts";
import { raiseInOperation } from "./errors.ts";
import { HeapWatch } from "./heap_watch.ts";

const DEFAULT_INTERVAL = 4096;
const WORK_PER_CHECKPOINT = 200_000;

/** Decides when to call the host's `checkpoint`. One serves all the threads of an engine. */
export class Pace {
  /** Instructions that may still run. The patched VM counts it down. */
  left = DEFAULT_INTERVAL;
  private granted = DEFAULT_INTERVAL;
  private exactInterval = 0;
  private workLeft = WORK_PER_CHECKPOINT;
  private readonly heap = new HeapWatch();

  constructor(private readonly host: EngineHost) {}

  countInstructions(interval: number): void {
    this.exactInterval = interval;
    this.left = this.granted = interval || DEFAULT_INTERVAL;
  }

  /** Called with an instruction fetched and not yet run. */
  beforeInstruction(L: State): void {
    const instructions = this.granted;
    this.countInstructions(this.exactInterval);
    this.watchHeap(L, instructions);
    if (!this.callHost(L, instructions, L.nny === 0)) {
      this.left--;
      return;
    }
    // Resuming fetches the instruction again. Until then the thread shows an empty stack.
    const { ci } = L;
    ci.l_savedpc--;
    ci.extra = ci.funcOff;
    ci.funcOff = L.top - 1;
    L.status = Status.Yield;
    lua.luaD_throw(L, Status.Yield);
  }

  /** Accounts for work inside a library function, in units of about one byte looked at. */
  spend(L: State, work: number): void {
    this.workLeft -= Math.min(work, WORK_PER_CHECKPOINT);
    if (this.workLeft > 0) return;
    this.workLeft = WORK_PER_CHECKPOINT;
    if (this.exactInterval === 0) {
      // Gives the host a chance to yield as soon as the function returns.
      this.granted -= this.left;
      this.left = 0;
    }
    this.callHost(L, 0, false);
  }

  /** Raises Lua's out-of-memory error while there is still room to handle it. */
  watchHeap(L: State, steps: number): void {
    if (!this.heap.isFull(steps)) return;
    lua.luaD_checkstack(L, FREE_SLOTS);
    raiseInOperation(L, "not enough memory (--engine lua54 needs far less for the same data)");
  }

  private callHost(L: State, instructions: number, canYield: boolean): boolean {
    const { top } = L;
    lua.luaD_checkstack(L, FREE_SLOTS);
    const wantsYield = this.host.checkpoint(L, instructions, canYield);
    L.top = top;
    return wantsYield;
  }
}
