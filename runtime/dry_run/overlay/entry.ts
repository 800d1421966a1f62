/** One file, directory or link as a dry run sees it: the overlay's inode. */

/** Who the run is, as far as files go. */
export interface User {
  uid: number;
  gid: number;
  groups: number[];
  umask: number;
}

export const [READ, WRITE, SEARCH] = [4, 2, 1];
export const [SETUID, SETGID, STICKY, PERMISSIONS] = [0o4000, 0o2000, 0o1000, 0o7777];
const TYPE_BITS = { file: 0o100000, directory: 0o040000, link: 0o120000 };
const BLOCK_BYTES = 4096;

/** Beyond what file systems hand out, and still exact in a number. */
let lastInode = 2 ** 52;

export class Entry {
  /** The names in a directory that have been looked after, where null is one that is gone. The rest are `origin`'s. */
  readonly children = new Map<string, Entry | null>();
  /** The real file that holds a file's bytes; undefined while it has none. */
  content: string | undefined;
  /** `content` is a private file of this entry alone, and so may be written. */
  ownsContent = false;
  /** A descriptor of `content` has been handed out, so it may change at any time. */
  isStream = false;
  /** A command that was skipped would have written to it. */
  lacksOutput = false;
  linkText?: string;
  /** The real file whose lock stands for this one's. */
  lockPath?: string;
  /** Its mode or owner differs from `origin`'s, so the OS cannot say who may use it. */
  hasNewRights = false;
  hasSetTimes = false;

  /** `origin` is where it really is, if it existed before the run. */
  constructor(readonly info: Deno.FileInfo, public origin?: string) {
    this.content = info.isFile ? origin : undefined;
  }

  get mode(): number {
    return this.info.mode! & PERMISSIONS;
  }

  set mode(mode: number) {
    this.info.mode = this.info.mode! & ~PERMISSIONS | mode & PERMISSIONS;
    this.hasNewRights = true;
  }

  get isSpecial(): boolean {
    return !(this.info.isFile || this.info.isDirectory || this.info.isSymlink);
  }

  markModified(): void {
    this.info.mtime = this.info.ctime = new Date();
  }

  /** By its mode alone. */
  grants({ uid, groups }: User, access: number): boolean {
    const shift = this.info.uid === uid ? 6 : groups.includes(this.info.gid!) ? 3 : 0;
    return uid === 0 || (this.mode >> shift & access) === access;
  }
}

export function newEntry(type: keyof typeof TYPE_BITS, mode: number, parent: Entry, user: User): Entry {
  const [now, inheritsGroup] = [new Date(), (parent.mode & SETGID) !== 0];
  const permissions = type === "link"
    ? 0o777
    : type === "file"
    ? mode & PERMISSIONS & ~user.umask
    : mode & (0o777 | STICKY) & ~user.umask | (inheritsGroup ? SETGID : 0);
  const entry = new Entry({
    ...parent.info,
    isFile: type === "file",
    isDirectory: type === "directory",
    isSymlink: type === "link",
    size: type === "directory" ? BLOCK_BYTES : 0,
    atime: now,
    birthtime: now,
    ino: ++lastInode,
    mode: TYPE_BITS[type] | permissions,
    nlink: type === "directory" ? 2 : 1,
    uid: user.uid,
    gid: inheritsGroup ? parent.info.gid : user.gid,
  });
  entry.markModified();
  return entry;
}
