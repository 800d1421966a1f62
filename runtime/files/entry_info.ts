/** Questions about one entry. Paths are ready for the OS. */
import { unlessFailing } from "./failure.ts";

export const IS_UNIX = Deno.build.os !== "windows";

/** What `path` leads to, or undefined if that is missing. */
export function statTarget(path: string): Deno.FileInfo | undefined {
  return unlessFailing(() => Deno.statSync(path), ["ENOENT"]);
}

/** The entry itself, even a symlink, or undefined if there is none. */
export function statEntry(path: string): Deno.FileInfo | undefined {
  return unlessFailing(() => Deno.lstatSync(path), ["ENOENT"]);
}

export function permissionBits(info: Deno.FileInfo): number {
  return (info.mode ?? 0) & 0o7777;
}

export function hasExecuteBit(info: Deno.FileInfo): boolean {
  return IS_UNIX && (permissionBits(info) & 0o111) !== 0;
}

export function isProgramFile(info: Deno.FileInfo | undefined): boolean {
  return info !== undefined && info.isFile && (hasExecuteBit(info) || !IS_UNIX);
}

export function isSameFile(a: Deno.FileInfo, b: Deno.FileInfo | undefined): boolean {
  // Beyond 2^53 neighbouring inode numbers round to the same value, so the other facts must agree too.
  return !!a.ino && a.ino === b?.ino && a.dev === b.dev &&
    (Number.isSafeInteger(a.ino) || JSON.stringify(a) === JSON.stringify(b));
}

export function scratchName(): string {
  return `.ward-${crypto.randomUUID().slice(-12)}.tmp`;
}
