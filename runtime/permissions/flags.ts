/** From `--sandbox`, `--allow-*` and `--deny-*` to grants. */
import { ScriptError } from "../base/errors.ts";
import { ownVariable } from "../base/own_variable.ts";
import { type Grants, type Kind, KINDS } from "./kinds.ts";
import { findProgram } from "./lookup.ts";
import { follow } from "./paths.ts";

/** Every use of each flag, by name: its value, or undefined where it had none. */
export type Flags = ReadonlyMap<string, readonly (string | undefined)[]>;

export const UNIX_SOCKET = "unix:";
/** A name, perhaps after `*.`, or an address; then a port, or the length of a subnet's prefix. */
const HOST = /^((\*\.)?[\p{L}\d_.-]+|\[[\da-f:.]+\])(:\d{1,5}|\/\d{1,3})?$/iu;

/** Links are followed and programs found now, before the script can change where a name leads. */
const MEANINGS: Record<Kind, (item: string) => string[]> = {
  read: pathsMeantBy,
  write: pathsMeantBy,
  net: (
    item,
  ) => [isSocketPath(item) ? UNIX_SOCKET + follow(item.slice(UNIX_SOCKET.length), true).path : item],
  run: (item) => [findProgram(withHome(item), ownVariable("PATH")) ?? item],
  env: (item) => [item],
  sys: () => [],
};

export function grantsOf(flags: Flags): Grants {
  const isClosed = flags.has("sandbox") || KINDS.some((kind) => flags.has(`allow-${kind}`));
  return Object.fromEntries(KINDS.map((kind) => {
    const values = flags.get(`allow-${kind}`);
    const list = values?.flatMap((value) => value === undefined ? [] : itemsOf(kind, value));
    if (flags.has(`deny-${kind}`)) return [kind, false];
    return [kind, values ? values.includes(undefined) || list : !isClosed];
  })) as Grants;
}

function itemsOf(kind: Kind, value: string): string[] {
  return value.split(",").flatMap((item) => {
    // Most likely an unset shell variable, which must not come to mean "everything".
    if (item === "") throw new ScriptError(`--allow-${kind}: '${value}' has an empty entry`);
    if (kind === "net" && !isSocketPath(item)) checkHost(item);
    return MEANINGS[kind](item);
  });
}

function isSocketPath(item: string): boolean {
  return item.startsWith(UNIX_SOCKET) && !/^\d+$/.test(item.slice(UNIX_SOCKET.length));
}

function checkHost(item: string): void {
  if (HOST.test(item)) return;
  throw new ScriptError(`--allow-net: '${item}' is not a HOST, a HOST:PORT or a unix:PATH`);
}

/** A symlink that is named grants both itself and what it leads to. */
function pathsMeantBy(item: string): string[] {
  return [...new Set([true, false].map((followsLast) => follow(withHome(item), followsLast).path))];
}

/** No shell expands a `~` that follows `=` in an option, and a `#!` line has no shell at all. */
function withHome(item: string): string {
  const home = /^~(\/|$)/.test(item) && ownVariable("HOME");
  return home ? home + item.slice(1) : item;
}
