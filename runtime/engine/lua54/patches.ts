/**
 * Every change made to wasmoon's `glue.wasm` as it loads.
 * The indices and signatures are those of the pinned release, as `wasm2wat` shows them.
 */

import { CallInfo, Countdown, GcObject, State, Tag, Value } from "./layout.ts";
import { type Changes, type Code, type Edit, op } from "./wasm_format.ts";

/** Functions of Lua's C source that the patches edit or export. */
const Internal = {
  lua_geti: 72,
  prepbuffsize: 112,
  luaL_buffinitsize: 145,
  luaD_throw: 282,
  luaD_rawrunprotected: 283,
  unroll: 298,
  luaD_pcall: 303,
  freeobj: 319,
  luaC_step: 328,
  luaC_fullgc: 330,
  tryagain: 406,
  luaS_createlngstrobj: 484,
  str_byte: 487,
  str_find_aux: 492,
  gmatch: 494,
  match: 497,
  str_rep: 502,
  str_sub: 504,
  str_unpack: 509,
  getoption: 512,
  callbinTM: 551,
  luaV_execute: 575,
};

/** The C function types that call into JavaScript, with their indices in the module's type section. */
const Signature = {
  cFunction: { type: 0, parameters: 1, results: 1 },
  allocator: { type: 1, parameters: 4, results: 1 },
  threeToOne: { type: 2, parameters: 3, results: 1 },
  twoToNone: { type: 4, parameters: 2, results: 0 },
  oneToNone: { type: 6, parameters: 1, results: 0 },
};

/** The JavaScript functions that Lua calls. They are appended to its function table in this order. */
export const CALLBACKS = {
  hostFunction: Signature.cFunction,
  continuation: Signature.threeToOne,
  release: Signature.oneToNone,
  runProtected: Signature.threeToOne,
  raise: Signature.twoToNone,
  guardedAction: Signature.twoToNone,
  instructionsSpent: Signature.oneToNone,
  libraryStepsSpent: Signature.oneToNone,
  hook: Signature.twoToNone,
  allocate: Signature.allocator,
};

export type CallbackName = keyof typeof CALLBACKS;

const ORIGINAL_TABLE_SIZE = 198;

/** The C function pointer of a callback. */
export function pointerTo(callback: CallbackName): number {
  return ORIGINAL_TABLE_SIZE + Object.keys(CALLBACKS).indexOf(callback);
}

function callBack(callback: CallbackName, ...operands: Code[]): Code[] {
  return [...operands, op.const(pointerTo(callback)), op.callIndirect(CALLBACKS[callback].type)];
}

/** `if (--*address <= 0) { whenSpent }` */
function countDown(address: number, whenSpent: Code[]): Code[] {
  const read = [op.const(0), op.load(address)];
  const decrement = [op.const(0), ...read, op.const(1), op.sub, op.store(address)];
  return [...decrement, ...read, op.const(0), op.leS, op.if, ...whenSpent, op.end];
}

/** Emscripten's `setjmp` allocates on each call, and its `longjmp` aborts when nothing would catch it. */
function unwindInJavaScript(): Edit[] {
  const [L, second, third] = [0, 1, 2].map(op.localGet);
  return [
    { target: Internal.luaD_rawrunprotected, at: "body", code: callBack("runProtected", L, second, third) },
    { target: Internal.luaD_throw, at: "body", code: callBack("raise", L, second) },
  ];
}

/** A count hook that is always set costs a call for each instruction; a countdown in the dispatch loop costs little. */
function countInstructions(): Edit {
  const opcodeOfInstruction = [op.localTee(1), op.const(0x7f), op.and];
  const setTrap = [op.const(1), op.localSet(4)];
  return {
    target: Internal.luaV_execute,
    at: { after: opcodeOfInstruction, count: 1 },
    code: countDown(Countdown.instructions, [...callBack("instructionsSpent", op.localGet(0)), ...setTrap]),
  };
}

/** The library's loops that can run for hours without executing an instruction. */
function countLibrarySteps(): Edit[] {
  const step = (...L: Code[]) => countDown(Countdown.librarySteps, callBack("libraryStepsSpent", ...L));
  const threadOfMatchState = [op.localGet(0), op.load(12)];
  const plainSearchLoop = [op.localGet(1), op.localSet(4), op.loop];
  return [
    { target: Internal.match, at: "entry", code: step(...threadOfMatchState) },
    { target: Internal.str_find_aux, at: { after: plainSearchLoop, count: 1 }, code: step(op.localGet(0)) },
    // Every loop of the table library reads its elements through this.
    { target: Internal.lua_geti, at: "entry", code: step(op.localGet(0)) },
  ];
}

/** Unlike `__gc`, this comes when no script can resurrect the object, and in emergency collections too. */
function reportFreedObjects(): Edit {
  const object = op.localGet(1);
  const is = (tag: number) => [object, op.load8(GcObject.tag), op.const(tag), op.eq];
  return {
    target: Internal.freeobj,
    at: "entry",
    code: [...is(Tag.userdata), ...is(Tag.cClosure), op.or, op.if, ...callBack("release", object), op.end],
  };
}

/** String buffers alone give up without collecting first, so garbage would count against a memory limit. */
function collectBeforeBuffersFail(): Edit {
  const [newSize, block, L, box] = [1, 2, 3, 4];
  const retry = [
    [op.localGet(L)],
    [op.localGet(box), op.load(0)],
    [op.localGet(box), op.load(4)],
    [op.localGet(newSize), op.call(Internal.tryagain), op.localSet(block)],
  ].flat();
  return {
    target: Internal.prepbuffsize,
    at: { after: [op.callIndirect(Signature.allocator.type), op.localSet(block)], count: 2 },
    code: [op.localGet(block), op.eqz, op.if, ...retry, op.end],
  };
}

/** `string.rep` copies piece by piece, and each copy is a call out of WebAssembly. One byte, or none, is a fill. */
function fillRepeatedBytes(): Edit {
  const [result, frame, resultLength, piece, repeats] = [0, 1, 2, 4, 7];
  const pieceLength = [op.localGet(frame), op.load(540)];
  const separatorLength = [op.localGet(frame), op.load(536)];
  const isFill = [...pieceLength, op.const(1), op.leS, ...separatorLength, op.eqz, op.and];
  const fill = [
    op.localGet(result),
    op.localGet(piece),
    op.load8(0),
    op.localGet(resultLength),
    op.memoryFill,
  ];
  const skipLoop = [op.const64(1), op.localSet(repeats)];
  return {
    target: Internal.str_rep,
    at: { after: [op.call(Internal.luaL_buffinitsize), op.localSet(result)], count: 1 },
    code: [...isFill, op.if, ...fill, ...skipLoop, op.end],
  };
}

/** `size_t` has 32 bits here, so a start position past that would wrap round into the string. */
function saturateStartPositions(): Edit[] {
  const { str_byte, str_find_aux, gmatch, str_sub, str_unpack } = Internal;
  const places = [[str_byte, 1, 3], [str_find_aux, 10, 3], [gmatch, 8, 3], [str_sub, 1, 3], [
    str_unpack,
    9,
    1,
  ]];
  const largest = 2 ** 31 - 1;
  return places.map(([target, wide, narrow]) => ({
    target,
    at: { after: [op.gtS64, op.if, op.localGet(wide), op.wrap64, op.localSet(narrow)], count: 1 },
    code: [
      op.localGet(wide),
      op.const64(largest),
      op.gtS64,
      op.if,
      op.const(largest),
      op.localSet(narrow),
      op.end,
    ],
  }));
}

/** In `string.pack` formats, `long` and `size_t` take 8 bytes, as on the machines that scripts run on. */
function packAsOn64Bits(): Edit[] {
  const [size, option] = [2, 7];
  const letter = (text: string) => op.const(text.charCodeAt(0));
  const replace = (
    [from, to]: string,
  ) => [op.localGet(option), letter(from), op.eq, op.if, letter(to), op.localSet(option), op.end];
  const defaultLengthPrefix = [op.localGet(size), op.blockWithResult, op.const(4)];
  return [
    {
      target: Internal.getoption,
      at: { after: [op.load8S(0), op.localSet(option)], count: 1 },
      code: ["lj", "LJ", "TJ"].flatMap(replace),
    },
    { target: Internal.getoption, at: { after: defaultLengthPrefix, count: 1 }, code: [op.const(4), op.add] },
  ];
}

/** Without `__le`, `a <= b` is `not (b < a)`, as in a Lua built for compatibility with 5.3. */
function fallBackOnLessThan(): Edit[] {
  const [TM_LT, TM_LE] = [20, 21];
  const [L, left, right, result, event, found] = [0, 1, 2, 3, 4, 5];
  // `CIST_LEQ` tells a call that `__lt` has yielded from to negate the result once it is resumed.
  const [flags, CIST_LEQ] = [CallInfo.callstatus + 1, 0x20];
  const call = [op.localGet(L), op.load(State.ci)];
  const toggleFlag = [...call, ...call, op.load8(flags), op.const(CIST_LEQ), op.xor, op.store8(flags)];
  const negated = (...tag: Code[]) => {
    const isFalse = [...tag, op.const(Tag.false), op.eq, ...tag, op.const(0x0f), op.and, op.eqz, op.or];
    return [op.const(Tag.true), op.const(Tag.false), ...isFalse, op.select];
  };
  const top = [op.localGet(L), op.load(State.top)];
  const tryLessThan = [
    toggleFlag,
    [L, right, left, result].map(op.localGet),
    [op.const(TM_LT), op.call(Internal.callbinTM), op.localSet(found)],
    toggleFlag,
    [op.localGet(found), op.if, ...top, ...negated(...top, op.load8(Value.tag)), op.store8(Value.tag)],
    [op.const(1), op.return, op.end],
  ].flat();
  const resultTag = 3;
  return [{
    target: Internal.callbinTM,
    at: { after: [op.const(0x0f), op.and, op.eqz, op.if], count: 1 },
    code: [op.localGet(event), op.const(TM_LE), op.eq, op.if, ...tryLessThan, op.end],
  }, {
    target: Internal.unroll,
    at: { after: [op.localTee(5), op.load8(Value.tag), op.localSet(resultTag)], count: 1 },
    code: [
      [...call, op.load8(flags), op.const(CIST_LEQ), op.and, op.if],
      [...toggleFlag, ...negated(op.localGet(resultTag)), op.localSet(resultTag), op.end],
    ].flat(),
  }];
}

export function glueChanges(): Changes {
  const { luaD_pcall, luaC_step, luaC_fullgc, luaS_createlngstrobj } = Internal;
  return {
    moduleSize: 271581,
    importedFunctions: 27,
    edits: [
      ...unwindInJavaScript(),
      countInstructions(),
      ...countLibrarySteps(),
      reportFreedObjects(),
      collectBeforeBuffersFail(),
      fillRepeatedBytes(),
      ...saturateStartPositions(),
      ...packAsOn64Bits(),
      ...fallBackOnLessThan(),
    ],
    exports: { luaD_pcall, luaC_step, luaC_fullgc, luaS_createlngstrobj },
  };
}
