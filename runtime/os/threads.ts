/** Ward starts its other threads from the same entry file, and tells them apart by name. */

export type ThreadName = "sidecar" | "sandbox" | "sandbox sidecar";

let entryUrl: string;

export function setEntry(url: string): void {
  entryUrl = url;
}

export function startThread(name: ThreadName, options: WorkerOptions = {}): Worker {
  return new Worker(entryUrl, { ...options, type: "module", name });
}

/** Deno reads the entry file again for each thread, and asks permission for that. */
export function mayStartThread(): boolean {
  return !entryUrl.startsWith("file:") ||
    Deno.permissions.querySync({ name: "read", path: new URL(entryUrl) }).state === "granted";
}

/** A number that the launcher has put in the entry's query, where every thread can see it. */
export function launchSetting(name: string): number | undefined {
  const digits = new RegExp(`[?&]${name}=(\\d+)`).exec(entryUrl)?.[1];
  return digits ? Number(digits) : undefined;
}
