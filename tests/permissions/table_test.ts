/** Tries every row of rows.ts, by every route, under several sets of flags. */
import { pack } from "../packaging/support.ts";
import assert from "node:assert/strict";
import { type Kind, KINDS } from "../../runtime/permissions/kinds.ts";
import { type Servers, withServers } from "../support/http_server.ts";
import { type Engine, ENGINES, lacks, outputOf, runWard, WARD, withTempDir } from "../support/ward.ts";
import { HARMLESS, type Row, ROWS, TESTED_APART } from "./rows.ts";
import {
  buildCell,
  buildRepository,
  buildScene,
  CONTENT,
  pathRoutes,
  type Route,
  snapshot,
} from "./scene.ts";

interface Scenario {
  /** Kinds granted for the inside alone, and kinds granted everywhere. */
  listed: readonly Kind[];
  whole: readonly Kind[];
  /** By default, an `--allow` flag for each of the above. */
  flags?: string[];
  /** The flags go to Deno. */
  isForDeno?: boolean;
  /** Only the direct route is tried, as a kind is granted wholly or not at all. */
  isBrief?: boolean;
}

/** What is refused first when a change goes by way of a file beside its target. */
const SCRATCH_FILE = /\/\.ward-\w+\.tmp"/;

const except = (...kinds: Kind[]) => KINDS.filter((other) => !kinds.includes(other));

function denying(...kinds: Kind[]): Scenario {
  return { listed: [], whole: except(...kinds), flags: kinds.map((kind) => `--deny-${kind}`), isBrief: true };
}

const SCENARIOS: Record<string, Scenario> = {
  "lists": { listed: except("sys"), whole: ["sys"] },
  "--sandbox": { listed: [], whole: [], flags: ["--sandbox"], isBrief: true },
};

/** What these add depends on neither the engine nor the packaging. */
const FURTHER_SCENARIOS: Record<string, Scenario> = {
  "writing without reading": { listed: ["write", "net"], whole: [] },
  "reading anything and writing a list": { listed: ["write"], whole: except("write") },
  "Deno's own lists": { ...SCENARIOS.lists, isForDeno: true },
  "--deny-read and --deny-sys": denying("read", "sys"),
  "--deny-write and --deny-env": denying("write", "env"),
  "--deny-net and --deny-run": denying("net", "run"),
};

interface Case {
  row: Row;
  subject: string;
  here: string;
  /** The kinds that the scenario withholds, of which a refusal must name one. */
  missing: Kind[];
  /** What a refusal must name, where only the subject can be at fault. */
  resource?: string;
}

function routesOf({ subject }: Row, { directory, http, other }: Servers): Route[] {
  const routes = (inside: string[], outside: string[]) =>
    [...inside, ...outside].map((text) => ({ subject: () => text, isInside: inside.includes(text) }));
  const redirectTo = (origin: string) => `${http}/redirect?to=${origin}/data`;
  if (subject === "program") return routes(["cat"], ["id", "/usr/bin/id"]);
  if (subject === "variable") return routes(["GRANTED", "FAMILY_1"], ["SECRET", "WARD_LOG", "NO_COLOR"]);
  if (subject === "url") {
    return routes([`${http}/data`, redirectTo(http)], [`${other}/data`, redirectTo(other)]);
  }
  return subject === "nothing" ? routes([""], []) : pathRoutes(subject, directory);
}

function casesOf(scenario: Scenario, servers: Servers): Case[] {
  const { listed, whole } = scenario;
  const isGranted = (kind: Kind) => listed.includes(kind) || whole.includes(kind);
  let cells = 0;
  // Under lists of its own, Deno makes no symlink at all.
  const rows = ROWS.filter(({ of }) => !(scenario.isForDeno && of.endsWith(".symlink")));
  return rows.flatMap((row) =>
    routesOf(row, servers).slice(0, scenario.isBrief ? 1 : undefined).flatMap(
      ({ subject: subjectIn, isInside }) => {
        const forSubject = row.needs.filter((kind) => isInside ? !isGranted(kind) : !whole.includes(kind));
        if (!isInside && forSubject.length === 0) return [];
        const besides = row.also.filter((kind) => !isGranted(kind));
        const here = isInside ? `in/cell${++cells}` : "in/cell0";
        const subject = subjectIn(here);
        const isSubjectAtFault = besides.length === 0 && forSubject.length > 0 && !isInside;
        const resource = row.subject === "url"
          ? listed.includes("net") && new URL(servers.other).host
          : subject;
        return [{
          row,
          subject,
          here,
          missing: [...forSubject, ...besides],
          resource: isSubjectAtFault && resource || undefined,
        }];
      },
    )
  );
}

function flagsOf(
  { listed, whole, flags, isForDeno }: Scenario,
  cases: Case[],
  { directory, http }: Servers,
): string[] {
  const sockets = cases.filter(({ row }) => row.of === "ipc.unix.listen").map(({ here }) => `${here}/absent`);
  const lists: Record<Kind, string[]> = {
    read: ["in"],
    write: ["in"],
    run: ["cat", "sh", "git"],
    env: ["GRANTED", "FAMILY_*", "PWD", ...isForDeno ? ["TMPDIR", "XDG_DATA_HOME"] : []],
    net: [
      new URL(http).host,
      ...new Set(["in/socket", ...sockets].map((path) => `unix:${directory}/${path}`)),
    ],
    sys: [],
  };
  return flags ??
    [...listed.map((kind) => `--allow-${kind}=${lists[kind]}`), ...whole.map((kind) => `--allow-${kind}`)];
}

function isAsExpected({ missing, resource }: Case, outcome: string): boolean {
  if (missing.length === 0) return outcome === "granted";
  return outcome.includes("permission denied") &&
    missing.some((kind) => outcome.includes(`--allow-${kind}`)) &&
    (outcome.includes(resource ?? "") || SCRATCH_FILE.test(outcome));
}

function tryTable(scenario: Scenario, engine: Engine, command: string[]): Promise<void> {
  return withServers(async (servers) => {
    const root = servers.directory;
    const cases = casesOf(scenario, servers);
    buildScene(root);
    buildRepository(`${root}/repository`);
    for (const here of new Set(cases.map(({ here }) => here))) buildCell(`${root}/${here}`);
    using _inside = Deno.listen({ transport: "unix", path: `${root}/in/socket` });
    using _outside = Deno.listen({ transport: "unix", path: `${root}/out/socket` });
    Deno.copyFileSync(new URL("attempt.lua", import.meta.url), `${root}/in/attempt.lua`);
    const look = () => ["out", "in-too"].map((name) => snapshot(`${root}/${name}`));
    const before = look();

    const flags = flagsOf(scenario, cases, servers);
    const constants = {
      CONTENT,
      ROOT: root,
      URL: `${servers.http}/data`,
      REPOSITORY: `${root}/repository`,
      UID: Deno.uid(),
      GID: Deno.gid(),
    };
    const variables = { GRANTED: "set", FAMILY_1: "set", SECRET: "set", WARD_LOG: "error", NO_COLOR: "1" };
    const run = await runWard([
      "run",
      "--engine",
      engine,
      ...scenario.isForDeno ? [] : flags,
      "in/attempt.lua",
    ], {
      command: scenario.isForDeno ? command.flatMap((word) => word === "-A" ? flags : word) : command,
      cwd: root,
      env: { ...servers.env, ...variables, TMPDIR: `${root}/in/temp`, XDG_DATA_HOME: `${root}/in/data` },
      stdin: JSON.stringify({ constants, cases: cases.map((it) => ({ ...it, lua: it.row.lua })) }),
    });
    assert.equal(run.code, 0, run.stderr);
    const outcomes: string[] = JSON.parse(run.stdout);
    const surprises = cases.flatMap((it, i) =>
      isAsExpected(it, outcomes[i])
        ? []
        : [`${it.row.lua} on ${it.subject}, lacking [${it.missing}]: ${outcomes[i]}`]
    );
    assert.equal(surprises.length, 0, surprises.join("\n"));
    assert.deepEqual(look(), before);
  });
}

const ignore = lacks("git", "openssl");

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  for (const engine of ENGINES) {
    Deno.test(`the table under ${name} [${engine}]`, { ignore }, () => tryTable(scenario, engine, WARD));
  }
}

Deno.test("the table, packed", { ignore }, (test) =>
  withTempDir(async (folder) => {
    await pack(`${folder}/ward`);
    const command = ["env", `XDG_CACHE_HOME=${folder}`, `${folder}/ward`];
    for (const [name, scenario] of Object.entries(SCENARIOS)) {
      for (const engine of ENGINES) {
        await test.step(`${name} [${engine}]`, () => tryTable(scenario, engine, command));
      }
    }
  }));

for (const [name, scenario] of Object.entries(FURTHER_SCENARIOS)) {
  Deno.test(`the table under ${name}`, { ignore }, () => tryTable(scenario, "lua54", WARD));
}

Deno.test("every function of every module has a row, or is known to touch nothing", async () => {
  const names = await outputOf(`
    local modules = {}
    for name in pairs(package.loaded) do modules[#modules + 1] = name:match("^ward%.(.*)") end
    for _, module in ipairs(modules) do
      for key, value in pairs(require("ward." .. module)) do
        if type(value) == "function" then print(module .. "." .. key) end
      end
    end
    for prefix, library in pairs({ ["_G.io."] = io, ["os."] = os }) do
      for key, value in pairs(library) do
        if type(value) == "function" then print(prefix .. key) end
      end
    end`);
  const harmless = Object.entries(HARMLESS).flatMap(([module, list]) =>
    list.split(" ").map((key) => `${module}.${key}`)
  );
  const known = new Set([...ROWS.map(({ of }) => of), ...TESTED_APART, ...harmless]);
  const actual = new Set([
    ...names.trim().split("\n"),
    "dofile",
    "loadfile",
    "require",
    "package.searchpath",
  ]);
  assert.deepEqual([...actual.symmetricDifference(known)], []);
});
