/** `deno task pack [OUTPUT]` writes a single-file Ward: launcher.sh, then this Deno, then the bundle. */
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { bundle } from "./bundle.ts";
import template from "./launcher.sh" with { type: "text" };

/** The launcher is padded to this size, so that it can name the offsets of what follows it. */
const LAUNCHER_SIZE = 8192;

const [output = "dist/ward"] = Deno.args;
const runtime = Deno.readFileSync(Deno.execPath());
const program = new TextEncoder().encode(await bundle());
const hash = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex").slice(0, 20);
const fields: Record<string, string | number> = {
  RUNTIME_HASH: hash(runtime),
  RUNTIME_OFFSET: LAUNCHER_SIZE,
  RUNTIME_SIZE: runtime.length,
  PROGRAM_HASH: hash(program),
  PROGRAM_OFFSET: LAUNCHER_SIZE + runtime.length,
  PROGRAM_SIZE: program.length,
};
const launcher = template.replace(/@(\w+)@/g, (_, name) => String(fields[name])).padEnd(LAUNCHER_SIZE, "\n");

Deno.mkdirSync(dirname(output), { recursive: true });
const part = `${output}.${Deno.pid}.part`;
for (const bytes of [new TextEncoder().encode(launcher), runtime, program]) {
  Deno.writeFileSync(part, bytes, { append: true, mode: 0o755 });
}
Deno.renameSync(part, output);
