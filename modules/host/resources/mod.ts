/** `ward.host.resources` */
import { float, type ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { factOr, hostname } from "../system.ts";
import { countCores } from "./cores.ts";

function memory(): object {
  const { total = 0, free = 0, available = 0 } = factOr(undefined, () => Deno.systemMemoryInfo()) ?? {};
  // Windows reports only what is free.
  const usable = Math.min(available || free, total);
  return { total, available: usable, free, used: total - usable };
}

function load(): object {
  const [one, five, fifteen] = factOr([0, 0, 0], () => Deno.loadavg()).map(float);
  return { "1m": one, "5m": five, "15m": fifteen };
}

export const definition: ModuleDefinition = {
  functions: {
    get: () => ({
      memory: memory(),
      cpu: { load: load(), cores: countCores() },
      uptime: Math.floor(factOr(0, () => Deno.osUptime())),
      hostname: hostname(),
    }),
  },
};
