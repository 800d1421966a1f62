/** Writes `wardlib/index.ts`, through which wardlib's files become part of the program. */

export const INDEX_URL: URL = new URL("../../wardlib/index.ts", import.meta.url);

export function wardlibIndex(): string {
  const files = luaFiles("").sort();
  const identifier = (file: string) => file.replace(/\.lua$/, "").replace(/\W/g, "_");
  return [
    "// Written by `deno task generate`.",
    "// deno-fmt-ignore-file",
    ...files.map((file) => `import ${identifier(file)} from "./${file}" with { type: "text" };`),
    "",
    "export const sources: Record<string, string> = {",
    ...files.map((file) => `  "${file}": ${identifier(file)},`),
    "};\n",
  ].join("\n");
}

function luaFiles(folder: string): string[] {
  return [...Deno.readDirSync(new URL(`./${folder}`, INDEX_URL))].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return luaFiles(`${folder}${name}/`);
    return name.endsWith(".lua") ? [folder + name] : [];
  });
}

if (import.meta.main) Deno.writeTextFileSync(INDEX_URL, wardlibIndex());
