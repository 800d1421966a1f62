import { libcSymbols } from "../../base/libc.ts";

const CANNOT_START = 126;

/** Goes back to the deleted directory that launcher.sh has left open as `fd`. */
export function restoreDirectory(fd: number): void {
  const c = libcSymbols({
    fchdir: { parameters: ["i32"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
  })();
  // To go on would give the script's relative paths a meaning below `/`.
  if (c?.fchdir(fd) !== 0) {
    console.error("ward: cannot start in this directory, which has been deleted");
    Deno.exit(CANNOT_START);
  }
  c.close(fd);
}
