/**
 * The file system as a dry run sees it. Only entries that have been changed, and the directories above them, are
 * kept; all others are looked up on the disk each time. Paths are absolute, with no symlink before the last name.
 */
import { errorCode } from "../../base/errors.ts";
import { osError } from "../../deno/wording.ts";
import { prefixOf } from "../../files/path_text.ts";
import type { Disk } from "./disk.ts";
import { Entry, SEARCH, type User, WRITE } from "./entry.ts";

const MAX_NAME_BYTES = 255;

/** A name in a directory, whether or not anything has it. */
export interface Slot {
  parent: Entry;
  name: string;
  entry?: Entry;
}

export class Tree {
  readonly root: Entry;
  /** The kept files of the disk by inode, so that a change shows under each of their names and where they are open. */
  readonly #keptFiles = new Map<string, Entry>();

  constructor(readonly disk: Disk, readonly user: User) {
    this.root = new Entry(disk.info("/"), "/");
  }

  /** The entry at `path`, to look at. Throws as `lstat` does. */
  find(path: string): Entry {
    const names = namesOf(path);
    let entry = this.root;
    for (const [index, name] of names.entries()) {
      this.#enter(entry, name);
      const kept = entry.children.get(name);
      if (kept === undefined && entry.origin) {
        return this.onDisk(prefixOf(entry.origin) + names.slice(index).join("/"));
      }
      if (!kept) throw osError("ENOENT");
      entry = kept;
    }
    return entry;
  }

  /** The place of `path`, to change. It is kept from now on, as are the directories above it. */
  slot(path: string): Slot {
    const names = namesOf(path);
    let slot: Slot = { parent: this.root, name: "", entry: this.root };
    for (const name of names) {
      const parent = slot.entry;
      if (!parent) throw osError("ENOENT");
      this.#enter(parent, name);
      slot = { parent, name, entry: this.child(parent, name) };
      if (slot.entry) parent.children.set(name, this.keep(slot.entry));
    }
    return slot;
  }

  /** The entry at `path`, to change. */
  existing(path: string): Entry {
    const { entry } = this.slot(path);
    if (!entry) throw osError("ENOENT");
    return entry;
  }

  /** Has a change to `entry` show under its other names too. */
  keep(entry: Entry): Entry {
    if (entry.origin && !entry.info.isDirectory) this.#keptFiles.set(inodeOf(entry.info), entry);
    return entry;
  }

  child(directory: Entry, name: string): Entry | undefined {
    const kept = directory.children.get(name);
    if (kept !== undefined || !directory.origin) return kept ?? undefined;
    try {
      return this.onDisk(prefixOf(directory.origin) + name);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
    }
  }

  listing(directory: Entry): Deno.DirEntry[] {
    const real = directory.origin ? this.disk.entries(directory.origin) : [];
    const kept = [...directory.children].flatMap(([name, entry]) => {
      const { isFile, isDirectory, isSymlink } = entry?.info ?? {};
      return entry ? [{ name, isFile, isDirectory, isSymlink } as Deno.DirEntry] : [];
    });
    return [...real.filter(({ name }) => !directory.children.has(name)), ...kept];
  }

  linkText(link: Entry): string {
    return link.linkText ?? this.disk.linkText(link.origin!);
  }

  /** What `stat` gives. It takes as many blocks as its size needs, so that no copy goes looking for holes. */
  describe({ info, content, ownsContent, isStream }: Entry): Deno.FileInfo {
    const own = ownsContent && isStream ? this.disk.info(content!) : undefined;
    if (own && own.size !== info.size) Object.assign(info, { size: own.size, mtime: own.mtime });
    return { ...info, blocks: Math.ceil(info.size / 512) };
  }

  /** Throws unless the user has `access`. The OS knows best, as it sees ACLs and read-only mounts. */
  demand(entry: Entry, access: number): void {
    const fault = entry.origin === undefined ? undefined : this.disk.fault(entry.origin, access);
    if (fault && (!entry.hasNewRights || errorCode(fault) === "EROFS")) throw fault;
    if ((fault === undefined || entry.hasNewRights) && !entry.grants(this.user, access)) {
      throw osError("EACCES");
    }
  }

  /** Throws unless the user may change the mode, the times or the group of `entry`. */
  demandOwnership(entry: Entry): void {
    const fault = entry.origin === undefined || entry.info.isSymlink
      ? undefined
      : this.disk.fault(entry.origin, WRITE);
    if (errorCode(fault) === "EROFS") throw fault;
    if (this.user.uid !== 0 && this.user.uid !== entry.info.uid) throw osError("EPERM");
  }

  onDisk(path: string): Entry {
    return this.latest(new Entry(this.disk.info(path), path));
  }

  /** The kept form of an entry that `find` gave, if it has one by now. */
  latest(entry: Entry): Entry {
    return (!entry.info.isDirectory && this.#keptFiles.get(inodeOf(entry.info))) || entry;
  }

  #enter(directory: Entry, name: string): void {
    if (!directory.info.isDirectory) throw osError("ENOTDIR");
    // The disk makes this check itself on the way to an entry.
    if (directory.hasNewRights || !directory.origin) this.demand(directory, SEARCH);
    if (name.length > MAX_NAME_BYTES / 3 && new TextEncoder().encode(name).length > MAX_NAME_BYTES) {
      throw osError("ENAMETOOLONG");
    }
  }
}

function namesOf(path: string): string[] {
  if (path.includes("\0")) throw osError("EINVAL");
  return path.split("/").filter(Boolean);
}

function inodeOf({ dev, ino }: Deno.FileInfo): string {
  return `${dev}:${ino}`;
}
