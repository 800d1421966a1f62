/** What follows from the OS and the processor that Ward was built for. */

const BSDS = ["freebsd", "netbsd", "openbsd", "dragonfly"];

export function platformFacts(build: { os: string; arch: string }) {
  const os = build.os === "darwin" ? "macos" : build.os;
  const isWindows = os === "windows";
  return {
    os,
    arch: build.arch,
    platform: `${os}-${build.arch}`,
    is_linux: os === "linux",
    is_macos: os === "macos",
    is_windows: isWindows,
    is_bsd: BSDS.includes(os),
    is_unix: !isWindows,
    endianness: new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? "little" : "big",
    exe_suffix: isWindows ? ".exe" : "",
    path_sep: isWindows ? "\\" : "/",
    env_sep: isWindows ? ";" : ":",
    newline: isWindows ? "\r\n" : "\n",
    shell: isWindows ? ["cmd", "/C"] : ["sh", "-lc"],
  };
}

/** `Linux (<NAME> <VERSION_ID>)`, from the text of an os-release file. */
export function linuxVersion(osRelease: string): string {
  const field = (name: string) => new RegExp(`^\\s*${name}=(["']?)(.*?)\\1\\s*$`, "m").exec(osRelease)?.[2];
  const words = [field("NAME"), field("VERSION_ID")].filter(Boolean).join(" ");
  return words && `Linux (${words.replace(/\\(.)/g, "$1")})`;
}
