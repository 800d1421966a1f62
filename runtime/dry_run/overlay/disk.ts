/** The real file system, which a dry run only looks at, and the private space where it keeps what is written. */
import { errorCode, isRefusal } from "../../base/errors.ts";
import { osError } from "../../deno/wording.ts";
import { accessFault } from "../../os/file_calls.ts";

/** Has the main thread look where Deno shuts this one out: in /proc, /sys and /dev, at names that are not
 * UTF-8, or beyond a sandbox's grants. */
export type Look = (
  name: "lstatSync" | "statSync" | "readLinkSync" | "readDirSync" | "readFileSync",
  path: string,
) => unknown;

/** Taken before the overlay replaces them. */
const { lstatSync, openSync, readDirSync, readLinkSync, removeSync } = Deno;
const query = Deno.permissions.querySync.bind(Deno.permissions);

const SYSTEM_TREES = /^\/(proc|sys|dev)(\/|$)/;
/** The text of such a link may be no path, as in `pipe:[7]`. */
const OPEN_FILE = /^\/proc\/\d+\/fd\/\d+$/;

/** Every path is absolute, and has no symlink before its last name. */
export class Disk {
  #made = 0;

  /** `space` is the one directory that this thread may write to. */
  constructor(readonly space: string, readonly look: Look) {}

  info(path: string): Deno.FileInfo {
    if (OPEN_FILE.test(path) && !this.linkText(path).startsWith("/")) {
      return this.look("statSync", path) as Deno.FileInfo;
    }
    return this.#isOpenToUs(path) ? lstatSync(path) : this.look("lstatSync", path) as Deno.FileInfo;
  }

  linkText(path: string): string {
    return this.#isOpenToUs(path) ? readLinkSync(path) : this.look("readLinkSync", path) as string;
  }

  entries(path: string): Deno.DirEntry[] {
    const listed = this.#isOpenToUs(path) ? [...readDirSync(path)] : undefined;
    const isExact = listed?.every(({ name }) => !name.includes("\ufffd"));
    return isExact ? listed! : this.look("readDirSync", path) as Deno.DirEntry[];
  }

  /** What the OS would say to reading (4), writing (2) or searching (1); undefined if it cannot be asked. */
  fault(path: string, access: number): Error | null | undefined {
    return accessFault(path, access);
  }

  /** For reading. A regular file that only the main thread may open is read whole, as those in /proc are small. */
  open(path: string): Deno.FsFile {
    if (this.#isOpenToUs(path)) return openSync(path);
    const copy = this.newFile();
    using file = this.openOwn(copy);
    const bytes = this.look("readFileSync", path) as Uint8Array;
    for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
    try {
      return openSync(copy);
    } finally {
      removeSync(copy);
    }
  }

  /** A device, a FIFO or a socket, for reading. Undefined where Deno keeps this thread from it. */
  openSpecial(path: string): Deno.FsFile | undefined {
    try {
      return openSync(path);
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }

  /** A name in the private space that nothing has. */
  newFile(): string {
    return `${this.space}/${++this.#made}`;
  }

  openOwn(path: string): Deno.FsFile {
    return openSync(path, { read: true, write: true, create: true, mode: 0o600 });
  }

  /** A private file with the content of `source`, or empty without one. */
  copyOf(source: string | undefined, size: number): string {
    const copy = this.newFile();
    using file = this.openOwn(copy);
    try {
      using original = source === undefined ? undefined : this.open(source);
      const buffer = new Uint8Array(original ? Math.min(size + 4096, 1 << 20) : 0);
      for (let count; (count = original?.readSync(buffer));) {
        for (let done = 0; done < count;) done += file.writeSync(buffer.subarray(done, count));
      }
    } catch (error) {
      if (errorCode(error) !== "EACCES") throw error;
      // It may be written but not read, so only its size can ever show.
      file.truncateSync(size);
    }
    return copy;
  }

  #isOpenToUs(path: string): boolean {
    if (path.startsWith(`${this.space}/`)) return true;
    if (path.includes("\0")) throw osError("EINVAL");
    return path.isWellFormed() && !SYSTEM_TREES.test(path) &&
      (this.#readsAll || query({ name: "read", path }).state === "granted");
  }

  readonly #readsAll = query({ name: "read" }).state === "granted";
}
