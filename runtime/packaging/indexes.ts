/** Writes the files through which Lua sources become part of the program, each exported by its path. */

const ROOT = new URL("../../", import.meta.url);

/** The text that each index should have, by its path in the checkout. */
export function indexes(): Record<string, string> {
  return {
    "wardlib/index.ts": indexOf("wardlib/", ".lua"),
    "modules/definitions.ts": indexOf("modules/", ".d.lua"),
  };
}

function indexOf(folder: string, suffix: string): string {
  const files = filesBelow(new URL(folder, ROOT), "").filter((file) => file.endsWith(suffix)).sort();
  return [
    "// Written by `deno task generate`.",
    "// deno-fmt-ignore-file",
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
