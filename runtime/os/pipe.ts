/** Kernel pipes, so that bytes go from one child to the next without passing through JavaScript. */
import { adoptDescriptor, type Descriptor } from "./descriptor.ts";
import { checked, libcSymbols } from "./libc.ts";

export interface Pipe {
  reader: Descriptor;
  writer: Descriptor;
}

const libc = libcSymbols({
  pipe2: { parameters: ["buffer", "i32"], result: "i32", optional: true },
  pipe: { parameters: ["buffer"], result: "i32" },
  ioctl: { parameters: ["i32", "u64"], result: "i32" },
});

const LINUX_O_CLOEXEC = 0x80000;
const DARWIN_FIOCLEX = 0x20006601n;

export function hasKernelPipes(): boolean {
  return libc() !== undefined;
}

/** Needs `hasKernelPipes()`. A child gets an end only when it is one of its streams. */
export function openPipe(): Pipe {
  const c = libc()!;
  const ends = new Int32Array(2);
  if (Deno.build.os === "linux") {
    checked(() => c.pipe2!(ends, LINUX_O_CLOEXEC));
  } else {
    checked(() => c.pipe(ends));
    for (const fd of ends) c.ioctl(fd, DARWIN_FIOCLEX);
  }
  return { reader: adoptDescriptor(ends[0]), writer: adoptDescriptor(ends[1]) };
}
