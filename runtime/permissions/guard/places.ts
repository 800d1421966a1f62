/**
 * Judges a path by where it really leads. Deno is then handed that place instead of the path, so what was judged
 * is what is used.
 */
import { osError } from "../../deno/wording.ts";
import { join, normalize } from "../../files/path_text.ts";
import { type Destination, endOf, follow, isWithin } from "../paths.ts";
import { allows, onMainThread, policy, refusal } from "./policy.ts";

export type Access = "read" | "write";

/**
 * What a call acts on. `target`: where the path leads. `entry`: the same, but a symlink at its end stands for
 * itself. `name`: an entry that is removed, moved or made.
 */
export type Reach = "target" | "entry" | "name";

export interface Place extends Destination {
  /** The path as the caller gave it. */
  given: string;
  /** It ends in a separator, and nothing is there yet. */
  mustBecomeDirectory?: boolean;
}

/** Paths that Deno will use later, or on another thread. */
const inUse = new Set<{ path: string }>();

export function locate(path: string | URL, reach: Reach): Place {
  const given = path instanceof URL ? decodeURIComponent(path.pathname) : path;
  if (given === "") throw osError("ENOENT");
  const { hasSeparator } = endOf(given);
  const followsLast = reach === "target" || (reach === "entry" && hasSeparator);
  const place: Place = {
    ...policy.view
      ? follow(given, followsLast, policy.view)
      : onMainThread("follow", follow, given, followsLast),
    given,
  };
  if (hasSeparator && (place.type === "other" || place.type === "link")) place.fault ??= "ENOTDIR";
  place.mustBecomeDirectory = hasSeparator && place.type === "missing";
  return place;
}

/** Comes before any word of what is there, which would tell the script about a place that it may not see. */
export function demandAccess(place: Place, access: Access): void {
  if (allows(access, place.path)) return;
  // Where the path would lead if none of its names were a symlink.
  const seemsGranted = allows(access, normalize(join(Deno.cwd(), place.given)));
  throw refusal(access, place.given, seemsGranted ? "it leads out of the granted paths" : undefined);
}

/** The path to hand to Deno, or the error that the OS would give for the path as it was written. */
export function usablePath(place: Place, takesNewDirectory = false): string {
  if (place.fault) throw osError(place.fault);
  if (place.mustBecomeDirectory && !takesNewDirectory) throw osError("ENOENT");
  return place.path;
}

export function permit(path: string | URL, reach: Reach, ...accesses: Access[]): Place {
  const place = locate(path, reach);
  for (const access of accesses) demandAccess(place, access);
  return place;
}

/** Until the result is called, the script cannot put a symlink on the way to `path`. */
export function hold(path: string): () => void {
  const use = { path };
  inUse.add(use);
  return () => inUse.delete(use);
}

/** For where a symlink is about to appear, or a directory that may hold one. */
export function refuseIfHeld(path: string): void {
  for (const use of inUse) if (isWithin(use.path, path)) throw osError("EBUSY");
}
