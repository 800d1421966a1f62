/** Installs a copy of the working tree in each way that docs/install.md gives, and runs the result elsewhere. */
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { evalLua, exists, lacks, ROOT, withTempDir } from "../support/ward.ts";
import { assertSmokePasses, succeed, writeForeignProject } from "./support.ts";

const NPM_INSTALL = ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"];

Deno.test({ name: "installs", ignore: lacks("git", "npm") }, (t) =>
  withTempDir(async (top) => {
    const source = await copyOfCheckout(`${top}/source`);
    const folder = (name: string) => (Deno.mkdirSync(`${top}/${name}`), `${top}/${name}`);
    const elsewhere = folder("elsewhere");
    writeForeignProject(elsewhere);
    const assertWorks = async (ward: string, env: Record<string, string>) => {
      const options = { command: [ward], cwd: elsewhere, env };
      await assertSmokePasses(options);
      assert.equal((await evalLua(`require("ward.process").exit(42)`, options)).code, 42);
    };

    await t.step("npm install of the tarball, with no install scripts", async () => {
      await succeed(["npm", "pack", "--pack-destination", top], { cwd: source });
      const tarball = [...Deno.readDirSync(top)].find(({ name }) => name.endsWith(".tgz"))!.name;
      await succeed([
        ...NPM_INSTALL,
        "--ignore-scripts",
        "--global",
        "--prefix",
        folder("global"),
        `${top}/${tarball}`,
      ]);
      await assertWorks(`${top}/global/bin/ward`, { XDG_CACHE_HOME: folder("tarball-cache") });
    });

    await t.step("npm install of a git URL", async () => {
      const project = folder("project");
      Deno.writeTextFileSync(`${project}/package.json`, "{}");
      await succeed([...NPM_INSTALL, `git+file://${source}`], { cwd: project });
      await assertWorks(`${project}/node_modules/.bin/ward`, { XDG_CACHE_HOME: folder("git-cache") });
    });

    await t.step("deno install", async () => {
      const words = ["install", "--global", "-A", "--quiet", "--config", "deno.json", "--name", "ward"];
      await succeed([Deno.execPath(), ...words, "--root", folder("deno"), "main.ts"], { cwd: source });
      await assertWorks(`${top}/deno/bin/ward`, {
        PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
      });
    });
  }));

/** A new repository with the files as they are now, committed or not. */
async function copyOfCheckout(copy: string): Promise<string> {
  const listing = await succeed(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
  });
  for (const file of listing.split("\0").filter((name) => name && exists(`${ROOT}/${name}`))) {
    Deno.mkdirSync(dirname(`${copy}/${file}`), { recursive: true });
    Deno.copyFileSync(`${ROOT}/${file}`, `${copy}/${file}`);
  }
  const commit =
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm copy";
  await succeed(["sh", "-c", commit], { cwd: copy });
  return copy;
}
