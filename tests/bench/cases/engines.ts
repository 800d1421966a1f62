import { type Engine, ROOT } from "../../support/ward.ts";
import type { Bench, Cases, Contender } from "../harness.ts";

const PROGRAMS = `${ROOT}/tests/bench/cases/engines`;
const PACKAGES: [Engine, string][] = [["lua54", "wasmoon"], ["fengari", "fengari"]];
const LOG_LINES = 200_000;
/** The one function of Ward that the log program uses, for Debian's Lua. */
const FS_READ = `package.loaded["ward.fs"] = { read = function(path) return io.open(path):read("a") end }`;

function onWard(ward: string[], engine: Engine, program: string): Contender {
  return { name: `ward ${engine}`, argv: [...ward, "run", "--engine", engine, program] };
}

/** Each engine beside the package it is built on. */
function pureLua(title: string, file: string, expect: string): (bench: Bench) => Promise<void> {
  const program = `${PROGRAMS}/${file}`;
  return ({ ward, compare }) =>
    compare(title, [
      { name: "lua5.4", argv: ["lua5.4", program] },
      ...PACKAGES.flatMap(([engine, name]) => [
        {
          name: `bare ${name}`,
          argv: [Deno.execPath(), "run", "-A", `${PROGRAMS}/bare_${name}.ts`, program],
        },
        { ...onWard(ward, engine, program), against: `bare ${name}`, target: 1.25 },
      ]),
    ], { runs: 3, expect });
}

function logFields({ ward, directory, compare }: Bench): Promise<void> {
  const requests = Array.from(
    { length: LOG_LINES },
    (_, i) => ({ status: i % 7 ? 200 : 404, size: i % 5000 }),
  );
  const lines = requests.map(({ status, size }, i) =>
    `10.0.${i % 13}.${i % 251} - - [01/Jan/2026:00:00:00 +0000] "GET /page/${i} HTTP/1.1" ${status} ${size}\n`
  );
  Deno.writeTextFileSync(`${directory}/access.log`, lines.join(""));
  const served = requests.filter(({ status }) => status === 200).length;
  const bytes = requests.reduce((sum, { size }) => sum + size, 0);
  const program = `${PROGRAMS}/log_fields.lua`;
  return compare("counting fields over a log of 200,000 lines", [
    { name: "lua5.4", argv: ["lua5.4", "-e", FS_READ, program] },
    { ...onWard(ward, "lua54", program), target: 2 },
    { ...onWard(ward, "fengari", program), target: 6 },
  ], { runs: 3, expect: `${served} ${bytes}` });
}

export default {
  recursion: pureLua("recursion: fibonacci(31)", "recursion.lua", "1346269"),
  matching: pureLua("string matching on 40,000 lines", "matching.lua", "3013388"),
  sorting: pureLua("sorting 60,000 numbers and words", "sorting.lua", "1031905 w1015425"),
  log: logFields,
} satisfies Cases;
