/** `deno task compile [--target TRIPLE] [OUTPUT]` gives the bundle to `deno compile`. */
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundle } from "./bundle.ts";

const FLAGS = ["-A", "--quiet", "--no-config", "--no-lock", "--no-check", "--include=NOTICES.txt"];
/** A compiled Deno would load code from a predictable path in the shared temp directory, whoever owns it. */
const NO_CODE_CACHE = "--no-code-cache";
const UNSTABLE = ["--unstable-worker-options", "--unstable-raw-imports"];

const { values: { target }, positionals: [output = "dist/ward"] } = parseArgs({
  options: { target: { type: "string" } },
  allowPositionals: true,
});

const folder = Deno.makeTempDirSync({ prefix: "ward-compile-" });
try {
  for (const [name, bytes] of await bundle()) Deno.writeFileSync(`${folder}/${name}`, bytes);
  const targeting = target ? ["--target", target] : [];
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: [
      "compile",
      ...FLAGS,
      NO_CODE_CACHE,
      ...UNSTABLE,
      ...targeting,
      "--output",
      resolve(output),
      "embedded.js",
    ],
    cwd: folder,
  }).spawn().status;
  Deno.exitCode = code;
} finally {
  Deno.removeSync(folder, { recursive: true });
}
