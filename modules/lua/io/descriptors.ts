/**
 * Keeps files that a script drops without closing from using up the descriptors. Nothing tells in time which
 * those are, so past a quota files are put aside, and one that is used after all is opened again.
 */
import { readSystemFile } from "../../../runtime/files/mod.ts";

export interface Occupant {
  /** Closes the descriptor if it can be had back. */
  putAside(): boolean;
  /** Closes it for good. */
  evict(): void;
}

/** Left for Deno itself, and for the rest of Ward. */
const RESERVED = 48;
const MIN_QUOTA = 3;
const MAX_QUOTA = 1024;
/** macOS's default, and a safe guess. */
const ASSUMED_LIMIT = 256;

/** In the order of opening. */
const occupants = new Set<Occupant>();
let knownQuota: number | undefined;

export function occupy(occupant: Occupant): void {
  if (occupants.size >= 2 * MIN_QUOTA && occupants.size >= 2 * quota()) makeRoom();
  occupants.add(occupant);
}

export function vacate(occupant: Occupant): void {
  occupants.delete(occupant);
}

/** The oldest are never touched: a file that lasts is usually opened before the loop that drops others. */
function makeRoom(): void {
  const staying = [...occupants].slice(quota()).filter((occupant) => !occupant.putAside());
  const excess = staying.length - Math.floor(quota() * 3 / 4);
  for (const occupant of staying.slice(0, Math.max(excess, 0))) occupant.evict();
}

/** A third of the descriptors that the script can have. */
export function quota(): number {
  if (knownQuota) return knownQuota;
  const limit = /^Max open files\s+(\d+)/m.exec(readSystemFile("/proc/self/limits") ?? "")?.[1];
  const share = Math.floor((Number(limit ?? ASSUMED_LIMIT) - RESERVED) / 3);
  return knownQuota = Math.min(Math.max(share, MIN_QUOTA), MAX_QUOTA);
}

/** For the use of a file after `evict`. */
export function evictionError(): Error {
  return new Error("Too many open files (os error 24)");
}
