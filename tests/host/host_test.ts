import assert from "node:assert/strict";
import { linuxVersion, platformFacts } from "../../modules/host/platform/facts.ts";
import { countCores } from "../../modules/host/resources/cores.ts";
import { outputOf, testOnBothEngines } from "../support/ward.ts";

function answerOf(script: string): string {
  return new TextDecoder().decode(new Deno.Command("sh", { args: ["-c", script] }).outputSync().stdout)
    .trim();
}

testOnBothEngines("platform and resources agree with the system's own tools", async (engine) => {
  const code = `local host = require("ward.host")
    local platform, now = host.platform, host.resources.get()
    local info, count = platform.info(), 0
    for name, value in pairs(info) do
      count = count + 1
      assert(name == "shell" or platform[name]() == value, name)
    end
    info.shell[1] = "edited"
    print(count, table.concat(platform.shell(), " "), info.platform, info.release, info.hostname, info.version)
    local memory, cpu = now.memory, now.cpu
    assert(memory.used == memory.total - memory.available and memory.free > 0 and memory.used > 0)
    assert(cpu.cores.physical <= cpu.cores.logical and now.uptime > 0)
    assert(now.hostname == info.hostname and require("ward.env").hostname() == info.hostname)
    print(memory.total, cpu.cores.logical, math.type(now.uptime), math.type(cpu.load["15m"]))`;
  const expected = answerOf(String.raw`. /etc/os-release
    printf '17\tsh -lc\tlinux-%s\t%s\t%s\t%s\n' $(uname -m) $(uname -r) $(uname -n) "Linux ($(echo $NAME $VERSION_ID))"
    set -- $(grep MemTotal /proc/meminfo)
    printf '%s\t%s\tinteger\tfloat' $(($2 * 1024)) $(grep -c ^processor /proc/cpuinfo)`);
  assert.equal(await outputOf(code, { engine }), `${expected}\n`);
}, Deno.build.os !== "linux");

Deno.test("the facts of other platforms", () => {
  const of = (os: string) => platformFacts({ os, arch: "aarch64" });
  const [mac, bsd, windows] = [of("darwin"), of("freebsd"), of("windows")];
  assert.deepEqual([mac.platform, mac.is_macos, mac.is_bsd, mac.is_unix], [
    "macos-aarch64",
    true,
    false,
    true,
  ]);
  assert.deepEqual([bsd.is_bsd, bsd.is_unix, bsd.is_linux], [true, true, false]);
  assert.deepEqual(
    [windows.is_unix, windows.exe_suffix, windows.path_sep, windows.env_sep, windows.newline, windows.shell],
    [false, ".exe", "\\", ";", "\r\n", ["cmd", "/C"]],
  );
});

Deno.test("os-release is read however it is quoted", () => {
  assert.equal(linuxVersion(`PRETTY_NAME="x"\r\nNAME='Arch Linux'\r\n`), "Linux (Arch Linux)");
  assert.equal(linuxVersion(`\ufeffNAME="A \\"B\\""\nVERSION_ID=9.1`), `Linux (A "B" 9.1)`);
  assert.equal(linuxVersion(""), "");
});

Deno.test("threads of one core count once as physical", () => {
  const read = (path: string) => path.endsWith("online") ? "0-2,6\n" : /cpu[06]\//.test(path) ? "0,6" : "1-2";
  assert.deepEqual(countCores(read), { logical: 4, physical: 2 });
  assert.equal(countCores(() => undefined).physical, undefined);
});
