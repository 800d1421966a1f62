/** Counts the processors of the whole machine, rather than those that this process may use. */
import { readSystemFile } from "../../../runtime/files/mod.ts";

const CPUS = "/sys/devices/system/cpu";

export function countCores(read = readSystemFile): { logical: number; physical?: number } {
  const online = numbersIn(read(`${CPUS}/online`) ?? "");
  if (online.length === 0) return { logical: navigator.hardwareConcurrency || 1 };
  // The threads of one core all list the same siblings.
  const cores = new Set(online.map((cpu) => read(`${CPUS}/cpu${cpu}/topology/thread_siblings_list`)));
  return { logical: online.length, physical: cores.has(undefined) ? undefined : cores.size };
}

/** From a list such as `0-3,8`. */
function numbersIn(list: string): number[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i)
  );
}
