/** For a FIFO from `openWithoutWaiting` that is to serve as if it had been opened the usual way. */
import { checked, libcSymbols } from "../base/libc.ts";
import { openPipe } from "./descriptor.ts";
import { isReadable } from "./readiness.ts";

const libc = libcSymbols({
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  tee: { parameters: ["i32", "i32", "usize", "u32"], result: "isize" },
});

const F_SETFL = 4;
const SPLICE_F_NONBLOCK = 2;

/** Until it has, a read would report the end. Takes nothing out of the FIFO. */
export function hasHadWriter(fd: number): boolean {
  if (isReadable(fd)) return true;
  // A poll does not show a writer that is silent. `tee` does: it would wait for it, and else report the end.
  const { reader, writer } = openPipe()!;
  const copied = Number(libc()!.tee(fd, writer.fd, 1n, SPLICE_F_NONBLOCK));
  reader.close();
  writer.close();
  return copied !== 0;
}

/** Children expect their streams to wait. */
export function makeBlocking(fd: number): void {
  checked(() => libc()!.fcntl(fd, F_SETFL, 0));
}
