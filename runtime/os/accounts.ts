/** The numbers of users and groups. */
import { cString, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";

const libc = libcSymbols({
  getpwnam: { parameters: ["buffer"], result: "pointer" },
  getgroups: { parameters: ["i32", "buffer"], result: "i32" },
  getgrnam: { parameters: ["buffer"], result: "pointer" },
});

/** In both records the number follows two pointers: the name and the password. */
const ID_OFFSET = 16;

/** Without FFI it knows only the local files, and not a directory service. */
export function accountId(kind: "user" | "group", name: string): number | undefined {
  const c = libc();
  if (c) {
    const record = (kind === "user" ? c.getpwnam : c.getgrnam)(cString(name));
    return record
      ? new Uint32Array(Deno.UnsafePointerView.getArrayBuffer(record, 4, ID_OFFSET))[0]
      : undefined;
  }
  const table = sandbox.asWard(() => Deno.readTextFileSync(kind === "user" ? "/etc/passwd" : "/etc/group"));
  const fields = table.split("\n").map((line) => line.split(":")).find(([first]) => first === name);
  return fields && Number(fields[2]);
}

/** The groups that the user is in, besides the main one. Without FFI there seem to be none. */
export function userGroups(): number[] {
  const groups = new Uint32Array(Math.max(libc()?.getgroups(0, null) ?? 0, 0));
  libc()?.getgroups(groups.length, groups);
  return [...groups];
}
