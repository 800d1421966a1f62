/** The user and group of a file. */
import type { Argument } from "../../runtime/binding/mod.ts";
import { IS_UNIX, permissionBits, SET_ID_BITS } from "../../runtime/files/mod.ts";
import defer * as os from "../../runtime/os/mod.ts";

/** Null leaves that part as it is. */
export interface Owner {
  uid: number | null;
  gid: number | null;
}

/** The next number stands for "no change". */
const MAX_ID = 2 ** 32 - 2;
const FORMS = 'an owner such as "user", "user:group" or ":group"';

/** An OWNER, by name or number. */
export function readOwner(argument: Argument): Owner {
  const text = ["string", "number"].includes(argument.type) ? argument.text() : "";
  const [, user, group] = /^(?=.)([^:]+)?(?::([^:]+))?$/.exec(text) ?? argument.expected(FORMS);
  const idOf = (kind: "user" | "group", name?: string) => {
    if (name === undefined) return null;
    if (/^\d+$/.test(name)) {
      return Number(name) <= MAX_ID ? Number(name) : argument.fail(`${name} is out of range`);
    }
    return os.accountId(kind, name) ?? argument.fail(`there is no ${kind} named ${JSON.stringify(name)}`);
  };
  return { uid: idOf("user", user), gid: idOf("group", group) };
}

/** For `--trace`. */
export function describeOwner(owner: Owner | undefined): string | undefined {
  return owner && `${owner.uid ?? ""}${owner.gid === null ? "" : `:${owner.gid}`}`;
}

export function isOwnedBy(entry: Owner, { uid, gid }: Owner): boolean {
  return (uid ?? entry.uid) === entry.uid && (gid ?? entry.gid) === entry.gid;
}

export function giveOwner(path: string, owner: Owner): void {
  if (IS_UNIX && !isOwnedBy(Deno.statSync(path), owner)) Deno.chownSync(path, owner.uid, owner.gid);
}

/** The permission bits of `entry` once it is `owner`'s: a program must not come to run as somebody else. */
export function bitsUnder(owner: Owner | undefined, entry: Deno.FileInfo): number {
  return permissionBits(entry) & (!owner || isOwnedBy(entry, owner) ? ~0 : ~SET_ID_BITS);
}
