/** The list of built-in modules. Deferred imports keep each from loading until a script uses it. */
import type { Library } from "../runtime/binding/mod.ts";
import type { BlockingJob } from "../runtime/run/mod.ts";
import type { IoAndOs } from "../runtime/stdlib/mod.ts";
import { embeddedNames, embeddedSource, loadWardlib } from "./wardlib.ts";
import defer * as asyncModule from "./async/mod.ts";
import defer * as convert from "./convert/mod.ts";
import defer * as convertBase64 from "./convert/base64/mod.ts";
import defer * as convertDialects from "./convert/dialects/mod.ts";
import defer * as convertIni from "./convert/ini/mod.ts";
import defer * as convertJson from "./convert/json/mod.ts";
import defer * as convertToml from "./convert/toml/mod.ts";
import defer * as convertYaml from "./convert/yaml/mod.ts";
import defer * as cryptoModule from "./crypto/mod.ts";
import defer * as env from "./env/mod.ts";
import defer * as fs from "./fs/mod.ts";
import defer * as fsPath from "./fs/path/mod.ts";
import defer * as helpersNumber from "./helpers/number/mod.ts";
import defer * as helpersRetry from "./helpers/retry/mod.ts";
import defer * as helpersString from "./helpers/string/mod.ts";
import defer * as helpersTable from "./helpers/table/mod.ts";
import defer * as hostPlatform from "./host/platform/mod.ts";
import defer * as hostResources from "./host/resources/mod.ts";
import defer * as io from "./io/mod.ts";
import defer * as ipcUnix from "./ipc/unix/mod.ts";
import defer * as lifecycle from "./lifecycle/mod.ts";
import defer * as log from "./log/mod.ts";
import defer * as luaIo from "./lua/io/mod.ts";
import defer * as luaOs from "./lua/os/mod.ts";
import defer * as moduleModule from "./module/mod.ts";
import defer * as netFetch from "./net/fetch/mod.ts";
import defer * as netHttp from "./net/http/mod.ts";
import defer * as processModule from "./process/mod.ts";
import defer * as script from "./script/mod.ts";
import defer * as templateMinijinja from "./template/minijinja/mod.ts";
import defer * as term from "./term/mod.ts";
import defer * as time from "./time/mod.ts";
import defer * as generated from "./signatures.ts";
import defer * as processJobs from "./process/api.ts";

const modules: Library["modules"] = {
  "ward": () => ({}),
  "ward.async": () => asyncModule.definition,
  "ward.convert": () => convert.definition,
  "ward.convert.base64": () => convertBase64.definition,
  "ward.convert.ini": () => convertIni.definition,
  "ward.convert.json": () => convertJson.definition,
  "ward.convert.toml": () => convertToml.definition,
  "ward.convert.yaml": () => convertYaml.definition,
  "ward.convert.configparser": () => convertDialects.configparser,
  "ward.convert.env": () => convertDialects.env,
  "ward.convert.gitconfig": () => convertDialects.gitconfig,
  "ward.convert.properties": () => convertDialects.properties,
  "ward.convert.ssh": () => convertDialects.ssh,
  "ward.convert.systemd": () => convertDialects.systemd,
  "ward.crypto": () => cryptoModule.definition,
  "ward.env": () => env.definition,
  "ward.fs": () => fs.definition,
  "ward.fs.path": () => fsPath.definition,
  "ward.helpers": () => ({}),
  "ward.helpers.number": () => helpersNumber.definition,
  "ward.helpers.retry": () => helpersRetry.definition,
  "ward.helpers.string": () => helpersString.definition,
  "ward.helpers.table": () => helpersTable.definition,
  "ward.host": () => ({}),
  "ward.host.platform": () => hostPlatform.definition,
  "ward.host.resources": () => hostResources.definition,
  "ward.io": () => io.definition,
  "ward.ipc": () => ({}),
  "ward.ipc.unix": () => ipcUnix.definition,
  "ward.lifecycle": () => lifecycle.definition,
  "ward.log": () => log.definition,
  "ward.module": () => moduleModule.definition,
  "ward.net": () => ({}),
  "ward.net.fetch": () => netFetch.definition,
  "ward.net.http": () => netHttp.definition,
  "ward.process": () => processModule.definition,
  "ward.script": () => script.definition,
  "ward.template": () => ({}),
  "ward.template.minijinja": () => templateMinijinja.definition,
  "ward.term": () => term.definition,
  "ward.time": () => time.definition,
};

const ioAndOs: IoAndOs = {
  io: () => luaIo.io,
  file: () => luaIo.methods,
  fileOperators: () => luaIo.operators,
  os: () => luaOs.os,
};

export const library: Library & { ioAndOs: IoAndOs } = {
  ioAndOs,
  modules,
  embedded: embeddedSource,
  embeddedNames,
  signature: (name) => generated.signatures[name],
};

/** What the sidecar thread can do for Lua that cannot yield. */
export const blockingJobs: Record<string, BlockingJob> = {
  process: (input, signal) => processJobs.runJob(input, signal),
  wardlib: loadWardlib,
};
