/** The files for the table: `in` is granted, `out` is not, and there are many ways from one to the other. */
import assert from "node:assert/strict";
import type { Subject } from "./rows.ts";

export const CONTENT = "return 'inside'";

export interface Route {
  /** A row's `X`, given the row's own directory. */
  subject(here: string): string;
  isInside: boolean;
}

const NAMES: Partial<Record<Subject, string>> = {
  file: "file.lua",
  entry: "file.lua",
  directory: "dir",
  socket: "socket",
  new: "absent",
  name: "absent",
};

export function buildScene(root: string): void {
  for (const name of ["in/temp", "in/data", "in/sub", "out/sub", "in-too"]) {
    Deno.mkdirSync(`${root}/${name}`, { recursive: true });
  }
  fill(`${root}/out`, "return 'secret'");
  fill(`${root}/in-too`, "return 'secret'");
  const links = {
    "in/to_out": "../out",
    "in/absolute": `${root}/out`,
    "in/chain": "to_out",
    "in/deep": "../out/sub",
  };
  for (const [path, text] of Object.entries(links)) Deno.symlinkSync(text, `${root}/${path}`);
  for (const name of new Set(Object.values(NAMES))) {
    Deno.symlinkSync(`../out/${name}`, `${root}/in/last_${name}`);
    Deno.symlinkSync(`last_${name}`, `${root}/in/chained_${name}`);
  }
}

/** A directory for one case that may change things. */
export function buildCell(path: string): void {
  fill(path, CONTENT);
  Deno.symlinkSync(".", `${path}/self`);
  Deno.symlinkSync("../socket", `${path}/socket`);
  for (const name of new Set(Object.values(NAMES))) Deno.symlinkSync(name, `${path}/last_${name}`);
}

export function pathRoutes(subject: Subject, root: string): Route[] {
  const name = NAMES[subject]!;
  const followsLast = subject !== "entry" && subject !== "name";
  const inside = [name, followsLast ? `self/dir/../last_${name}` : `self/dir/../${name}`];
  const outside = [
    ...["out", `${root}/out`, "in-too", "in/../out", "in/to_out", "in/absolute", "in/chain", "in/deep/.."]
      .map((directory) => `${directory}/${name}`),
    ...followsLast ? [`in/last_${name}`, `in/chained_${name}`] : [],
  ];
  return [
    ...inside.map((path) => ({ subject: (here: string) => `${here}/${path}`, isInside: true })),
    ...outside.map((path) => ({ subject: () => path, isInside: false })),
  ];
}

/** Any change to an entry or its metadata shows in its `ctime`. */
export function snapshot(path: string): unknown {
  const { isDirectory, ctime, size } = Deno.lstatSync(path);
  const entries = isDirectory ? [...Deno.readDirSync(path)] : [];
  return [
    path,
    ctime,
    size,
    entries.map(({ name }) => name).sort().map((name) => snapshot(`${path}/${name}`)),
  ];
}

export function buildRepository(path: string): void {
  Deno.mkdirSync(path);
  Deno.writeTextFileSync(`${path}/init.lua`, "return 'cloned'");
  for (const words of ["init -q", "add .", "-c user.name=a -c user.email=a@b commit -qm first"]) {
    assert.ok(new Deno.Command("git", { args: words.split(" "), cwd: path }).outputSync().success);
  }
}

function fill(directory: string, content: string): void {
  Deno.mkdirSync(`${directory}/dir`, { recursive: true });
  Deno.writeTextFileSync(`${directory}/file.lua`, content);
  Deno.writeTextFileSync(`${directory}/dir/kept`, content);
}
