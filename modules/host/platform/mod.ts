/** `ward.host.platform` */
import type { HostFunction, ModuleDefinition, Output } from "../../../runtime/binding/mod.ts";
import { readSystemFile } from "../../../runtime/files/mod.ts";
import { factOr, hostname } from "../system.ts";
import { linuxVersion, platformFacts } from "./facts.ts";

function release(): string {
  return factOr("", () => Deno.osRelease());
}

function version(): string {
  const { os } = Deno.build;
  if (os === "darwin") return `macOS (Darwin ${release()})`;
  if (os === "windows") return `Windows (${release()})`;
  return linuxVersion(readSystemFile("/etc/os-release") ?? readSystemFile("/usr/lib/os-release") ?? "");
}

const facts = platformFacts(Deno.build);
const constant = (value: Output): HostFunction => () => value;

export const definition: ModuleDefinition = {
  functions: {
    ...Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, constant(value)])),
    version,
    release,
    hostname,
    info: () => ({ ...facts, version: version(), release: release(), hostname: hostname() }),
  },
};
