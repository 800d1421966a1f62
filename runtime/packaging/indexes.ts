/** Writes the files through which Lua sources become part of the program, each exported by its path. */
import { filesBelow, ROOT } from "./checkout.ts";
import { signaturesOf } from "./signatures.ts";

const HEADER = ["// Written by `deno task generate`.", "// deno-fmt-ignore-file"];

/** The text that each index should have, by its path in the checkout. */
export function indexes(): Record<string, string> {
  return {
    "wardlib/index.ts": indexOf("wardlib", ".lua"),
    "modules/definitions.ts": indexOf("modules", ".d.lua"),
    "modules/signatures.ts": signatureTable(),
  };
}

function signatureTable(): string {
  const files = filesBelow("modules").filter((file) => file.endsWith(".d.lua"));
  const signatures = signaturesOf(files.map((file) => Deno.readTextFileSync(ROOT + file)));
  return [
    ...HEADER,
    'import type { Signature } from "../runtime/binding/mod.ts";\n',
    "export const signatures: Record<string, Signature | undefined> = {",
    ...[...signatures].map(([name, signature]) => `  "${name}": ${JSON.stringify(signature)},`),
    "};\n",
  ].join("\n");
}

function indexOf(folder: string, suffix: string): string {
  const files = filesBelow(folder).filter((file) => file.endsWith(suffix)).map((file) =>
    file.slice(folder.length + 1)
  );
  return [
    ...HEADER,
    ...files.map((file) => `export { default as "${file}" } from "./${file}" with { type: "text" };`),
    "",
  ].join("\n");
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(indexes())) Deno.writeTextFileSync(ROOT + path, text);
}
