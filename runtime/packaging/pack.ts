/**
 * `deno task pack [--npm] [OUTPUT]` writes a single-file Ward: launcher.sh, then this Deno, then the bundle.
 * With `--npm` Deno is left out, and taken from the package that npm installs beside it.
 */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { concatBytes } from "../base/bytes.ts";
import { bundle } from "./bundle.ts";
import template from "./launcher.sh" with { type: "text" };
import printDenoFromNpm from "./npm_deno.sh" with { type: "text" };

/** The launcher is padded to this size, so that it can name the offsets of what follows it. */
const LAUNCHER_SIZE = 12288;
/** The programs that a first run needs. */
const TOOLS = "cat chmod cksum env find head id mkdir mktemp mv rm tail touch";

const { values: { npm }, positionals: [output = "dist/ward"] } = parseArgs({
  options: { npm: { type: "boolean" } },
  allowPositionals: true,
});

const deno = npm ? new Uint8Array() : Deno.readFileSync(Deno.execPath());
const files = await bundle();
const payload = concatBytes([deno, ...files.values()]);
let end = deno.length;
const launcher = fill(template, {
  PRINT_DENO: npm ? printDenoFromNpm.trimEnd() : `  ward_slice 0 ${deno.length}`,
  DENO_VERSION: Deno.version.deno,
  DENO_HASH: npm ? `npm-${Deno.version.deno}` : hash(deno),
  PROGRAM_HASH: hash(concatBytes([template, ...files.values()])),
  PROGRAM_FILES: [...files].map(([name, { length }]) => `${name} ${(end += length) - length} ${length}`).join(
    " ",
  ),
  TOOLS: npm ? `${TOOLS} readlink` : TOOLS,
  LAUNCHER_SIZE,
  PAYLOAD_SIZE: payload.length,
  PAYLOAD_CKSUM: execFileSync("cksum", { input: payload, encoding: "utf8" }).trim(),
});
if (launcher.length > LAUNCHER_SIZE) throw new Error("launcher.sh has outgrown LAUNCHER_SIZE");

Deno.mkdirSync(dirname(output), { recursive: true });
const unfinished = `${output}.${Deno.pid}.part`;
Deno.writeTextFileSync(unfinished, launcher.padEnd(LAUNCHER_SIZE, "\n"), { mode: 0o755 });
Deno.writeFileSync(unfinished, payload, { append: true });
Deno.renameSync(unfinished, output);

function fill(text: string, fields: Record<string, string | number>): string {
  return text.replace(/@([A-Z_]+)@/g, (_, name) => fill(String(fields[name]), fields));
}

function hash(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 20);
}
