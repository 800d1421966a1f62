/** Finds a zone by its name, and the running task's local one. */
import { ownVariable, sandbox } from "../../../runtime/base/mod.ts";
import { warnOnce } from "../../../runtime/binding/mod.ts";
import { taskVariables, variable } from "../../../runtime/environment/mod.ts";
import { ifPossible } from "../../../runtime/files/mod.ts";
import { builtInZone } from "./built_in.ts";
import { zoneOfRule } from "./posix_rule.ts";
import { zoneOfFile } from "./tzif.ts";
import { fixedZone, UTC, type Zone } from "./zone.ts";

const SYSTEM_ZONE = "/etc/localtime";
/** It cannot lead out of the directory of zones. */
const ZONE_NAME = /^[\w+-]+(\/[\w+-]+)*$/;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;
const MAX_FILE_BYTES = 1 << 20;

const known = new Map<string, Zone>([["UTC", UTC], ["", UTC]]);

/** A name such as `Europe/Paris`, an offset such as `+05:30`, or anything else that `TZ` may hold. */
export function namedZone(name: string): Zone | undefined {
  const zone = known.get(name) ?? find(name.replace(/^:/, ""));
  if (zone) known.set(name, zone);
  return zone;
}

/** Ward reads `TZ` for itself, so the sandbox need not grant it. */
export function localZone(): Zone {
  const name = (taskVariables.get().isAssigned("TZ") ? variable("TZ") : ownVariable("TZ")) ?? SYSTEM_ZONE;
  const zone = namedZone(name);
  if (zone) return zone;
  // The C library also falls back on UTC, and says nothing.
  warnOnce(`TZ=${JSON.stringify(name)} names no time zone; using UTC`);
  return UTC;
}

function find(name: string): Zone | undefined {
  if (name === SYSTEM_ZONE || name === "") return systemZone();
  if (name.startsWith("/")) return readZone(name, name);
  const [, sign, hours, minutes = 0] = OFFSET.exec(name) ?? [];
  if (sign) return fixedZone(name, Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60) + 0);
  const directory = ownVariable("TZDIR") || "/usr/share/zoneinfo";
  const installed = ZONE_NAME.test(name)
    ? sandbox.asWard(() => readZone(name, `${directory}/${name}`))
    : undefined;
  return installed ?? zoneOfRule(name) ?? builtInZone(name);
}

function systemZone(): Zone {
  return sandbox.asWard(() => {
    const name = ifPossible(() => Deno.readLinkSync(SYSTEM_ZONE))?.split("zoneinfo/")[1] ?? "localtime";
    return readZone(name, SYSTEM_ZONE) ?? builtInZone() ?? UTC;
  });
}

function readZone(name: string, path: string): Zone | undefined {
  return ifPossible(() => {
    const { isFile, size } = Deno.statSync(path);
    return isFile && size <= MAX_FILE_BYTES ? zoneOfFile(name, Deno.readFileSync(path)) : undefined;
  });
}
