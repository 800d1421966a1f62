/** The base functions that fengari lacks or gets wrong. */
import { writeDiagnostic } from "../../../messages/diagnostics.ts";
import { lua, type Natives, type State, Tag } from "../core.ts";
import { raiseForArgument } from "../errors.ts";
import type { Integer } from "../values/integer.ts";
import { parseInBase, parseNumeral } from "../values/numeral.ts";
import { textOf, textToBytes } from "../values/string.ts";
import { display, typeName } from "./display.ts";
import {
  argument,
  argumentCount,
  checkAny,
  checkInteger,
  checkText,
  optionalExactInteger,
  optionalText,
  push,
  pushCopy,
  pushInteger,
  pushNil,
  pushText,
} from "./stack.ts";

export function baseFunctions(): Natives {
  return {
    ...lua.base_funcs,
    collectgarbage: createCollectGarbage(),
    tonumber,
    tostring: (L) => push(L, Tag.String, display(L, checkAny(L, 1))),
    type: (L) => pushText(L, typeName(checkAny(L, 1))),
    warn: createWarn(),
  };
}

function tonumber(L: State): number {
  if (argument(L, 2).type === Tag.Nil) {
    const cell = checkAny(L, 1);
    if (cell.ttisnumber()) return pushCopy(L, cell);
    pushNil(L);
    if (cell.type === Tag.String) parseNumeral(textOf(cell), L.stack[L.top - 1]);
    return 1;
  }
  const base = checkInteger(L, 2);
  if (argument(L, 1).type !== Tag.String) lua.luaL_typeerror(L, 1, "string");
  if (base < 2 || base > 36) raiseForArgument(L, 2, "base out of range");
  const integer = parseInBase(checkText(L, 1), base);
  return integer === undefined ? pushNil(L) : pushInteger(L, integer);
}

/** V8 collects when it sees fit, so settings are only remembered, and the count is of its whole heap. */
function createCollectGarbage() {
  const settings: Record<string, Integer> = { setpause: 200, setstepmul: 100 };
  let isRunning = true;
  let mode = "incremental";
  return (L: State): number => {
    const option = optionalText(L, 1, "collect");
    switch (option) {
      case "collect":
        return pushInteger(L, 0);
      case "count":
        return push(L, Tag.Float, Deno.memoryUsage().heapUsed / 1024);
      case "step":
        return push(L, Tag.Boolean, true);
      case "isrunning":
        return push(L, Tag.Boolean, isRunning);
      case "stop":
      case "restart":
        isRunning = option === "restart";
        return pushInteger(L, 0);
      case "incremental":
      case "generational":
        pushText(L, mode);
        mode = option;
        return 1;
      case "setpause":
      case "setstepmul": {
        const previous = settings[option];
        settings[option] = optionalExactInteger(L, 2, 0);
        return pushInteger(L, previous);
      }
      default:
        return raiseForArgument(L, 1, `invalid option '${option}'`);
    }
  };
}

function createWarn() {
  let isOn = false;
  return (L: State): number => {
    let message = checkText(L, 1);
    for (let index = 2; index <= argumentCount(L); index++) message += checkText(L, index);
    if (argumentCount(L) === 1 && message.startsWith("@")) {
      if (message === "@on" || message === "@off") isOn = message === "@on";
    } else if (isOn) {
      writeDiagnostic(textToBytes(`Lua warning: ${message}`));
    }
    return 0;
  };
}
