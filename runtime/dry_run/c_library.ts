/** The C library goes round Deno's permissions, so a dry run lets through only the calls that change no file. */
import { decodeLossy } from "../base/bytes.ts";

/** By the names that they are declared under. Those on descriptors can reach only what has been opened. */
export const HARMLESS_CALLS: ReadonlySet<string> = new Set([
  ...[
    "access",
    "getgrnam",
    "getgroups",
    "getpwnam",
    "getpwuid",
    "isatty",
    "readlink",
    "tcgetattr",
    "tcsetattr",
  ],
  ...[
    "close",
    "dup3",
    "fcntl",
    "lock",
    "lseek",
    "memfd_create",
    "pipe2",
    "read",
    "readAside",
    "tee",
    "write",
  ],
  ...["epoll_create1", "epoll_ctl", "epoll_wait", "waitAside", "poll", "pollAside"],
  ...["getrlimit", "prctl", "prlimit64", "raise", "strerror", "waitid", "waitpid", "setrlimit", "sigaction"],
]);

/** O_WRONLY and O_RDWR, then O_CREAT and O_TRUNC. */
const CHANGING_FLAGS = 0b11 | (Deno.build.os === "darwin" ? 0x600 : 0x240);
const OWN_STREAMS = /^\/(dev\/(null|tty|std(out|err)|fd\/[12])|proc\/self\/fd\/\d+)\0$/;

/** `space` is the private directory. */
export function isHarmless(name: string, args: readonly unknown[], space: string): boolean {
  if (name !== "open") return HARMLESS_CALLS.has(name);
  const path = decodeLossy(args[0] as Uint8Array);
  return (Number(args[1]) & CHANGING_FLAGS) === 0 || OWN_STREAMS.test(path) || path.startsWith(`${space}/`);
}
