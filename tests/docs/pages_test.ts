import assert from "node:assert/strict";
import {
  evalLua,
  exists,
  filesBelow,
  ROOT,
  runWard,
  testOnBothEngines,
  withTempDir,
} from "../support/ward.ts";

const pages = ["README.md", ...filesBelow("docs").filter((path) => path.endsWith(".md"))]
  .map((path) => ({ path, text: Deno.readTextFileSync(`${ROOT}/${path}`) }));

function blocks(text: string, label: string): string[] {
  return [...text.matchAll(new RegExp(`^( *)\`\`\`${label}\n(.*?)^\\1\`\`\`$`, "gms"))].map((match) =>
    match[2]
  );
}

for (const { path, text } of pages.filter(({ text }) => blocks(text, "lua").length > 0)) {
  testOnBothEngines(`the examples in ${path} run`, async (engine) => {
    for (const code of blocks(text, "lua")) {
      // `eval -e` takes no #! line.
      const chunk = code.replace(/^#!.*/, "");
      const { code: status, stderr } = await withTempDir((cwd) =>
        evalLua(chunk, { engine, cwd, env: { HOME: cwd, TMPDIR: cwd } })
      );
      assert.equal(status, 0, `${code}\n${stderr}`);
    }
  });
}

Deno.test("the examples that cannot run pass ward check", () =>
  withTempDir(async (cwd) => {
    const files = pages.flatMap(({ path, text }) =>
      blocks(text, "lua no-run").map((code, index) => {
        const file = `${path.replaceAll("/", "_")}.${index}`;
        Deno.writeTextFileSync(`${cwd}/${file}`, code);
        return file;
      })
    );
    const { code, stderr } = await runWard(["check", ...files], { cwd });
    assert.deepEqual([code, stderr], [0, ""]);
  }));

Deno.test("every link in the docs leads to a file, and to a heading of it", () => {
  const anchor = (heading: string) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").trim().replaceAll(" ", "-");
  const broken = pages.flatMap(({ path, text }) =>
    [...text.replace(/```.*?```|`[^`\n]*`/gs, "").matchAll(/\]\((?!https?:)([^)]+)\)/g)].flatMap(
      ([, link]) => {
        const { pathname, hash } = new URL(link, `file://${ROOT}/${path}`);
        const headings = () => Deno.readTextFileSync(pathname).match(/^#+ .*/gm)!.map(anchor);
        return exists(pathname) && (!hash || headings().includes(hash.slice(1))) ? [] : [`${path}: ${link}`];
      },
    )
  );
  assert.deepEqual(broken, []);
});

for (const folder of ["docs/modules", "docs/wardlib"]) {
  Deno.test(`the index of ${folder} has a row for every page`, () => {
    const index = Deno.readTextFileSync(`${ROOT}/${folder}/README.md`);
    const listed = [...index.matchAll(/^\| \[.*?\]\((.*?)\)/gm)].map(([, link]) => link);
    const present = [...Deno.readDirSync(`${ROOT}/${folder}`)]
      .map(({ name, isDirectory }) => isDirectory ? `${name}/README.md` : name)
      .filter((name) => name !== "README.md");
    assert.deepEqual(listed.sort(), present.sort());
  });
}
