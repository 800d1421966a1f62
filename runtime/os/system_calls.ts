/** Linux's numbers for calls that glibc 2.27 has no function for. They are made through its `syscall`. */
export const SYSTEM_CALLS: Record<"getdents64" | "mknodat", bigint> = Deno.build.arch === "aarch64"
  ? { getdents64: 61n, mknodat: 33n }
  : { getdents64: 217n, mknodat: 259n };
