/**
 * The closing value of a generic `for`, which Lua 5.3 lacks. A call lists its loops that have one, and a loop
 * is closed by a jump to outside it, a return, an error, or the closing of its coroutine.
 */
import { Status } from "../api.ts";
import { type CallInfo, type Instruction, lua, type State, Tag, type Value } from "./core.ts";
import { raiseInOperation } from "./errors.ts";
import { metamethod } from "./stdlib/display.ts";
import { pushCopy } from "./stdlib/stack.ts";
import { copy } from "./values/fields.ts";

export interface OpenLoop {
  value: Value;
  /** Where its instructions start and end. */
  first: number;
  last: number;
  outer: OpenLoop | null;
}

/** Goes on at the call of the iterator, after a body of `length` instructions. */
export function enterGenericLoop(L: State, slot: number, length: number): void {
  const { ci } = L;
  const closing = L.stack[slot + 3];
  if (!closing.l_isfalse()) {
    if (metamethod(L, closing, "__close").type === Tag.Nil) {
      raiseInOperation(L, "variable '(for state)' got a non-closable value");
    }
    const first = ci.l_savedpc;
    ci.openLoop = { value: copy(closing), first, last: first + length + 1, outer: ci.openLoop };
  }
  ci.l_savedpc += length;
}

/** `dojump`. `skip` is 1 for a jump that a test takes without fetching it. */
export function jump(L: State, ci: CallInfo, instruction: Instruction, skip: number): void {
  ci.l_savedpc += skip;
  if (ci.openLoop !== null) leaveLoops(L, ci.l_savedpc + instruction.sBx);
  if (instruction.A !== 0) lua.luaF_close(L, ci.l_base + instruction.A - 1);
  ci.l_savedpc += instruction.sBx;
}

/** Closes the loops that do not hold `target`. If a `__close` yields, the jump or return is run again. */
export function leaveLoops(L: State, target: number): void {
  const { ci } = L;
  for (let loop; (loop = ci.openLoop) && (target < loop.first || target > loop.last);) {
    ci.openLoop = loop.outer;
    lua.luaD_call(L, pushClosingCall(L, loop.value, lua.luaO_nilobject), 0);
  }
}

/** Drops the calls above `survivor` after an error. */
export function unwindTo(L: State, survivor: CallInfo): void {
  const innermost = L.ci;
  L.ci = survivor;
  closeLoops(L, innermost);
}

/**
 * Closes the loops of the dropped calls, from `innermost` down to the running one, with the error on top of the
 * stack. Returns the status of the last `__close` that failed, whose error takes the place of that one.
 */
export function closeLoops(L: State, innermost: CallInfo): number {
  const values: Value[] = [];
  for (let call = innermost; call !== L.ci; call = call.previous!) {
    for (let loop = call.openLoop; loop !== null; loop = loop.outer) values.push(loop.value);
  }
  let status: number = Status.Ok;
  const { top } = L;
  // A `__close` that fails inside a loop of its own comes back here, so this counts towards the depth of calls.
  L.nCcalls++;
  for (const value of values) {
    const close = () => lua.luaD_callnoyield(L, pushClosingCall(L, value, L.stack[top - 1]), 0);
    status = lua.luaD_pcall(L, close, null, top - 1, L.errfunc) || status;
  }
  L.nCcalls--;
  return status;
}

/** Returns the slot of the function. */
function pushClosingCall(L: State, value: Value, error: Value): number {
  lua.luaD_checkstack(L, 3);
  for (const cell of [metamethod(L, value, "__close"), value, error]) pushCopy(L, cell);
  return L.top - 3;
}
