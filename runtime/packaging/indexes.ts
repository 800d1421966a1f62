/** Writes the files through which Lua sources become part of the program, each exported by its path. */
import { signaturesOf } from "./signatures.ts";

const ROOT = new URL("../../", import.meta.url);
const HEADER = ["// Written by `deno task generate`.", "// deno-fmt-ignore-file"];

/** The text that each index should have, by its path in the checkout. */
export function indexes(): Record<string, string> {
  return {
    "wardlib/index.ts": indexOf("wardlib/", ".lua"),
    "modules/definitions.ts": indexOf("modules/", ".d.lua"),
    "modules/signatures.ts": signatureTable(),
  };
}

function signatureTable(): string {
  const modules = new URL("modules/", ROOT);
  const files = filesBelow(modules, "").filter((file) => file.endsWith(".d.lua"));
  const signatures = signaturesOf(files.sort().map((file) => Deno.readTextFileSync(new URL(file, modules))));
  return [
    ...HEADER,
    'import type { Signature } from "../runtime/binding/mod.ts";\n',
    "export const signatures: Record<string, Signature | undefined> = {",
    ...[...signatures].map(([name, signature]) => `  "${name}": ${JSON.stringify(signature)},`),
    "};\n",
  ].join("\n");
}

function indexOf(folder: string, suffix: string): string {
  const files = filesBelow(new URL(folder, ROOT), "").filter((file) => file.endsWith(suffix)).sort();
  return [
    ...HEADER,
    ...files.map((file) => `export { default as "${file}" } from "./${file}" with { type: "text" };`),
    "",
  ].join("\n");
}

function filesBelow(base: URL, folder: string): string[] {
  return [...Deno.readDirSync(new URL(`./${folder}`, base))]
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? filesBelow(base, `${folder}${name}/`) : [folder + name]
    );
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(indexes())) Deno.writeTextFileSync(new URL(path, ROOT), text);
}
