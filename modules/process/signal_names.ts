import type { Argument } from "../../runtime/binding/mod.ts";

/** In the order of Linux's numbers, from 1, which scripts use on every platform. */
const NAMES = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP " +
  "TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";

/** A number, or a name in any letter case, with or without `SIG`. */
export function readSignal(argument: Argument): Deno.Signal {
  const names = NAMES.split(" ");
  const name = argument.type === "number"
    ? names[argument.integer() - 1]
    : argument.text().toUpperCase().replace(/^SIG/, "");
  return names.includes(name)
    ? `SIG${name}` as Deno.Signal
    : argument.fail(`unknown signal ${argument.describe()}`);
}

export function signalNumber(signal: Deno.Signal): number {
  return NAMES.split(" ").indexOf(signal.slice("SIG".length)) + 1;
}
