/** Grants in Deno's terms. */
import { ownVariable } from "../base/own_variable.ts";
import { type Grants, type Kind, KINDS } from "./kinds.ts";
import { isBareName } from "./lookup.ts";

const ITEM_FIELDS = {
  read: "path",
  write: "path",
  net: "host",
  run: "command",
  env: "variable",
  sys: "kind",
};
/** For passwords. The guard keeps it from the script. */
const TERMINAL = "/dev/tty";

/** Taken before the guard, which imports this file, wraps it. */
const query = Deno.permissions.querySync.bind(Deno.permissions);

/** Whether Deno lets this thread use `item`, or without it the whole kind. Never prompts. */
export function denoAllows(kind: Kind, item?: string): boolean {
  return query({ name: kind, [ITEM_FIELDS[kind]]: item } as Deno.PermissionDescriptor).state === "granted";
}

export function itemOf(descriptor: { name: Kind }): string | undefined {
  return Reflect.get(descriptor, ITEM_FIELDS[descriptor.name])?.toString();
}

/** Those by which the dynamic linker puts other code into a program. */
export function isLoaderVariable(name: string): boolean {
  return /^\s*(DY)?LD_/i.test(name);
}

/**
 * The permissions of a thread that is to have `grants`, and never more than this thread has. FFI stays: Lua
 * cannot reach it, and pipes, terminals and the ending of descendants rest on it. A dry run has a private
 * `space`, and may write nowhere else.
 */
export function threadPermissions(grants: Grants, space?: string): Deno.PermissionOptionsObject {
  if (space) grants = { ...grants, read: grants.read === true || [...grants.read || [], space] };
  const entries = KINDS.map((kind) => [kind, permissionFor(kind, grants[kind])]);
  return {
    ...Object.fromEntries(entries),
    ...space && { write: [space] },
    ffi: "inherit",
    import: "inherit",
  };
}

/** Where Deno's lists cannot express a grant, the thread inherits the kind and the guard keeps to the list. */
function permissionFor(kind: Kind, grant: Grants[Kind]): "inherit" | false | string[] {
  if (grant === true) return "inherit";
  const wanted = (grant || []).filter((item) => kind !== "run" || !isBareName(item));
  const items = denoAllows(kind) ? wanted : wanted.filter((item) => denoAllows(kind, item));
  // A list may name a directory of which Deno grants only a part.
  if (kind !== "net" && items.length < wanted.length) return "inherit";
  // With a list, Deno starts nothing while such a variable is set, even by the user.
  if (kind === "run" && items.length > 0 && inheritsLoaderVariable()) return "inherit";
  if (kind === "read" && denoAllows(kind, TERMINAL)) items.push(TERMINAL);
  return items.length > 0 && items;
}

function inheritsLoaderVariable(): boolean {
  const names = denoAllows("env") ? Object.keys(Deno.env.toObject()) : ["LD_LIBRARY_PATH", "LD_PRELOAD"];
  return names.some((name) => isLoaderVariable(name) && ownVariable(name));
}
