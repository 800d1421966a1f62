import { checked, libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({ lseek: { parameters: ["i32", "i64", "i32"], result: "i64" } });

/** Moves the offset of a descriptor, such as a standard stream's, and gives the new one. Undefined without FFI. */
export function seekDescriptor(fd: number, offset: bigint, mode: Deno.SeekMode): number | undefined {
  const c = libc();
  return c && checked(() => c.lseek(fd, offset, mode));
}
