/** The account database. */
import { cString, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";

const libc = libcSymbols({
  getpwnam: { parameters: ["buffer"], result: "pointer" },
  getpwuid: { parameters: ["u32"], result: "pointer" },
  getgroups: { parameters: ["i32", "buffer"], result: "i32" },
  getgrnam: { parameters: ["buffer"], result: "pointer" },
});

/** In both records the number follows two pointers: the name and the password. */
const ID_OFFSET = 16;
const HOME_OFFSET = Deno.build.os === "darwin" ? 48 : 32;

/** Without FFI it knows only the local files, and not a directory service. */
export function accountId(kind: "user" | "group", name: string): number | undefined {
  const c = libc();
  if (c) {
    const record = (kind === "user" ? c.getpwnam : c.getgrnam)(cString(name));
    return record
      ? new Uint32Array(Deno.UnsafePointerView.getArrayBuffer(record, 4, ID_OFFSET))[0]
      : undefined;
  }
  const fields = localRecords(kind).find(([first]) => first === name);
  return fields && Number(fields[2]);
}

/** The home directory of the user that Ward runs as, if that user has an account. */
export function accountHome(): string | undefined {
  const [uid, c] = [sandbox.asWard(() => Deno.uid()), libc()];
  if (uid === null) return undefined;
  if (!c) return localRecords("user").find((fields) => fields[2] === String(uid))?.[5];
  const record = c.getpwuid(uid);
  const home = record && new Deno.UnsafePointerView(record).getPointer(HOME_OFFSET);
  return home ? Deno.UnsafePointerView.getCString(home) : undefined;
}

function localRecords(kind: "user" | "group"): string[][] {
  const table = sandbox.asWard(() => Deno.readTextFileSync(kind === "user" ? "/etc/passwd" : "/etc/group"));
  return table.split("\n").map((line) => line.split(":"));
}

/** The groups that the user is in, besides the main one. Without FFI there seem to be none. */
export function userGroups(): number[] {
  const groups = new Uint32Array(Math.max(libc()?.getgroups(0, null) ?? 0, 0));
  libc()?.getgroups(groups.length, groups);
  return [...groups];
}
