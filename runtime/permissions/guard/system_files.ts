/**
 * /proc, /sys and /dev. Deno shuts them to a thread that lacks any permission, since some of their files would
 * give it all the others. Those that only describe the machine are read through the main thread instead.
 */
import { policy } from "./policy.ts";

const SYSTEM_TREES = /^\/(proc|sys|dev)(\/|$)/;
const PLAIN_DEVICES = /^\/dev\/(null|zero|random|urandom|tty)$/;
const OF_A_PROCESS = /^\/proc\/\d+\//;
const DESCRIBES_A_PROCESS =
  /^\/proc\/\d+\/(cgroup|cmdline|comm|limits|mountinfo|mounts|stat|statm|status|net\/.*)$/;
/** Memory, or streams that never end. */
const NOT_A_DESCRIPTION = /^\/(dev\/|proc\/(kcore|kmsg|kpage|vmcore)|sys\/kernel\/(debug|tracing)\/)/;

export function isSystemPath(path: string): boolean {
  // With no flag to get round, a dry run leaves them to its overlay.
  if (policy.view && !policy.grants) return false;
  return Deno.build.os !== "windows" && SYSTEM_TREES.test(path) && !PLAIN_DEVICES.test(path);
}

export function systemRefusal(access: string, given: string): Error {
  return new Deno.errors.NotCapable(`${access} access to "${given}" needs a run without any permission flag`);
}

export function readSystemPath(path: string, given: string): Uint8Array {
  const isDescription = OF_A_PROCESS.test(path)
    ? DESCRIBES_A_PROCESS.test(path)
    : !NOT_A_DESCRIPTION.test(path);
  if (!policy.callMain || !isDescription) throw systemRefusal("read", given);
  return policy.callMain("readFileSync", [path]) as Uint8Array;
}

/** Stands in for a file that is open for reading: an open file cannot pass between threads. */
export class Snapshot {
  #rest: Uint8Array;

  constructor(content: Uint8Array) {
    this.#rest = content;
  }

  readSync(buffer: Uint8Array): number | null {
    const piece = this.#rest.subarray(0, buffer.length);
    buffer.set(piece);
    this.#rest = this.#rest.subarray(piece.length);
    return piece.length || null;
  }

  read(buffer: Uint8Array): Promise<number | null> {
    return Promise.resolve(this.readSync(buffer));
  }

  close(): void {
    this.#rest = new Uint8Array();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
