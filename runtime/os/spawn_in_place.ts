/**
 * Starts a child in a working directory that the user may not enter, as after `sudo -u`. A child inherits such a
 * directory, but `Deno.Command` always enters it anew, and fails.
 */
import { errorCode, quietly } from "../base/errors.ts";
import { cString, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";
import { type Descriptor, openPipe } from "./descriptor.ts";
import * as direct from "./direct_start.ts";
import { withGivenFileLimit } from "./open_file_limit.ts";
import { whenReady } from "./watch.ts";

export type Child = Pick<Deno.ChildProcess, "pid" | "status" | "stdin" | "kill" | "unref">;

const libc = libcSymbols({
  posix_spawn: { parameters: ["buffer", "buffer", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_init: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_adddup2: { parameters: ["buffer", "i32", "i32"], result: "i32" },
  posix_spawn_file_actions_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_setflags: { parameters: ["buffer", "i16"], result: "i32" },
  posix_spawnattr_setsigdefault: { parameters: ["buffer", "buffer"], result: "i32" },
  waitpid: { parameters: ["i32", "buffer", "i32"], result: "i32", nonblocking: true },
  strerror: { parameters: ["i32"], result: "pointer" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
});

/** More than any of the opaque structures needs. */
const STRUCT_WORDS = 64;
const [SETSIGDEF, SETSID] = [0x04, 0x80];
const [F_SETFL, O_NONBLOCK] = [4, 0x800];
const ENOEXEC = 8;

export function isDirectoryClosed(): boolean {
  const directory = direct.canStartDirectly() ? quietly(() => Deno.cwd()) : undefined;
  return directory !== undefined && !direct.mayExecute(directory);
}

/** Of the streams, only stdin may be `piped`. */
export function spawnInPlace(
  start: direct.DirectStart,
  streams: direct.DirectStreams,
  isDetached = false,
): Child {
  const c = libc()!;
  const input = streams.stdin === "piped" ? openPipe() : undefined;
  const sources = direct.copiesOf({ ...streams, stdin: input?.reader.fd ?? streams.stdin });
  const [actions, attributes, signals] = [0, 1, 2].map(() => new BigUint64Array(STRUCT_WORDS));
  c.posix_spawn_file_actions_init(actions);
  sources.forEach((source, fd) => c.posix_spawn_file_actions_adddup2(actions, source, fd));
  signals[0] = 1n << BigInt(direct.SIGPIPE - 1);
  c.posix_spawnattr_init(attributes);
  c.posix_spawnattr_setsigdefault(attributes, signals);
  c.posix_spawnattr_setflags(attributes, SETSIGDEF | (isDetached ? SETSID : 0));

  const id = new Int32Array(1);
  const env = direct.environmentArray(start.env);
  const spawn = (path: string, argv: readonly string[]) =>
    withGivenFileLimit(() =>
      c.posix_spawn(id, cString(path), actions, attributes, direct.stringArray(argv), env)
    );
  let errno = spawn(start.path, start.argv);
  // As for a shell, a file without a `#!` line is a script.
  if (errno === ENOEXEC) errno = spawn("/bin/sh", ["sh", start.path, ...start.argv.slice(1)]);
  c.posix_spawn_file_actions_destroy(actions);
  sources.forEach((source) => c.close(source));
  input?.reader.close();
  if (errno !== 0) {
    input?.writer.close();
    throw new Error(`${Deno.UnsafePointerView.getCString(c.strerror(errno)!)} (os error ${errno})`);
  }
  const [pid] = id;
  return {
    pid,
    status: statusOf(pid),
    stdin: (input && writableOf(input.writer))!,
    kill: (signal) => sandbox.asWard(() => Deno.kill(pid, signal)),
    unref() {},
  };
}

async function statusOf(pid: number): Promise<Deno.CommandStatus> {
  const status = new Int32Array(1);
  if (await libc()!.waitpid(pid, status, 0) !== pid) throw new Error(`lost track of process ${pid}`);
  const signal = status[0] & 0x7f;
  const code = signal ? 128 + signal : status[0] >> 8;
  return { success: code === 0, code, signal: signal ? `${signal}` as Deno.Signal : null };
}

function writableOf(writer: Descriptor): WritableStream<Uint8Array<ArrayBufferLike>> {
  libc()!.fcntl(writer.fd, F_SETFL, O_NONBLOCK);
  return new WritableStream({
    async write(bytes) {
      while (bytes.length > 0) {
        try {
          bytes = bytes.subarray(writer.writeSync(bytes));
        } catch (error) {
          if (errorCode(error) !== "EAGAIN") throw (writer.close(), error);
          await whenReady(writer.fd, "write", new AbortController().signal);
        }
      }
    },
    close: () => writer.close(),
  });
}
