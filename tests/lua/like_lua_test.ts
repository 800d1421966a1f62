/** Runs the programs in programs/ under Debian's lua5.4 and under Ward, which must print the same. */
import assert from "node:assert/strict";
import {
  type Engine,
  exists,
  lacks,
  ROOT,
  runWard,
  testOnBothEngines,
  withTempDir,
} from "../support/ward.ts";

const PROGRAMS = `${ROOT}/tests/lua/programs`;
const LIBRARIES = ["pl", "argparse.lua", "dkjson.lua", "luassert"].map((name) =>
  `/usr/share/lua/5.4/${name}`
);
const ZONES = [
  "Europe/Berlin",
  "America/Sao_Paulo",
  "Australia/Lord_Howe",
  "Europe/Dublin",
  "<+0330>-3:30",
  "NZST-12NZDT,M9.5.0,M4.1.0/3",
  "AAA3BBB,J60/1:30,300",
];

const lacksLua = lacks("lua5.4");

/** Gives what both printed. */
async function compare(engine: Engine, program: string, args: string[], variables = {}): Promise<string> {
  const env = { LUA_PATH: `${PROGRAMS}/?.lua`, GIVEN: "given", TZ: "UTC", ...variables };
  const words = [`${PROGRAMS}/${program}.lua`, ...args];
  const options = { env, engine, stdin: " 12 0x10 rest\nsecond\nthird\nlast" };
  const expected = await withTempDir((cwd) => runWard(words, { ...options, cwd, command: ["lua5.4"] }));
  const actual = await withTempDir((cwd) => runWard(["run", ...words], { ...options, cwd }));
  assert.deepEqual([actual.code, actual.stderr], [expected.code, expected.stderr]);
  const [want, got] = [expected, actual].map(({ stdout }) => stdout.split("\n"));
  const differences = want.flatMap((line, i) =>
    line === got[i] ? [] : [`${i + 1}: lua5.4 ${line}\n   ward ${got[i]}`]
  );
  assert.equal(differences.length, 0, `${JSON.stringify(variables)}\n${differences.slice(0, 12).join("\n")}`);
  assert.equal(got.length, want.length);
  assert.ok(want.length > 30, expected.stderr);
  return actual.stdout + actual.stderr;
}

testOnBothEngines("random reads, writes and seeks", async (engine) => {
  await compare(engine, "random_files", ["300"]);
}, lacksLua);

for (const place of ["at the top", "in a callback"]) {
  testOnBothEngines(`results and errors of io and os, ${place}`, async (engine) => {
    await compare(engine, "calls", [place]);
  }, lacksLua);
}

Deno.test("os.date and os.time in zones of every kind", { ignore: lacksLua }, async () => {
  for (const [i, TZ] of ZONES.entries()) await compare(i % 2 ? "lua54" : "fengari", "dates", [], { TZ });
});

const lacksLibraries = !LIBRARIES.every(exists) && lacks("Debian's Lua libraries");

testOnBothEngines("Penlight, dkjson, luassert and argparse", async (engine) => {
  assert.match(await compare(engine, "libraries", ["--help"]), /Deploys a site/);
  assert.match(await compare(engine, "libraries", ["--wrong"]), /unknown option '--wrong'/);
}, lacksLua || lacksLibraries);
