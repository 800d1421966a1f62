import type { Cases, Contender } from "../harness.ts";
import { ENGINES } from "../../support/ward.ts";

/** About 10 MB of JSON. */
const RECORDS = 54_000;

function writeRecords(path: string, count: number): void {
  const records = Array.from({ length: count }, (_, id) => ({
    id,
    name: `user ${id}`,
    email: `user${id}@example.com`,
    active: id % 2 === 0,
    score: id / 7,
    tags: ["alpha", "beta", `t${id % 100}`],
    address: { city: "Zürich", zip: 10_000 + id % 9000 },
    note: null,
  }));
  Deno.writeTextFileSync(path, JSON.stringify(records));
}

/** Prints the number of records in `file`, divided by `scale`. */
function counting(ward: string[], engine: string, file: string, scale = 1): Contender {
  const code = `print(#require("ward.convert.json").decode(require("ward.fs").read("${file}")) // ${scale})`;
  return { name: `ward ${engine} ${file}`, argv: [...ward, "eval", "--engine", engine, "-e", code] };
}

export default {
  json({ ward, directory, compare }) {
    writeRecords(`${directory}/10MB`, RECORDS);
    return compare("decoding 10 MB of JSON", [
      { name: "jq length", argv: ["jq", "length", "10MB"] },
      ...ENGINES.map((engine) => ({ ...counting(ward, engine, "10MB"), target: 3 })),
    ], { runs: 7, expect: String(RECORDS) });
  },

  json_growth({ ward, directory, compare }) {
    writeRecords(`${directory}/10MB`, RECORDS);
    writeRecords(`${directory}/100MB`, 10 * RECORDS);
    const contenders = ENGINES.flatMap((engine) => {
      const small = counting(ward, engine, "10MB");
      const large = counting(ward, engine, "100MB", 10);
      return [{ ...small, against: small.name }, { ...large, against: small.name, target: 11 }];
    });
    return compare("decoding 100 MB of JSON beside 10 MB", contenders, { runs: 3, expect: String(RECORDS) });
  },
} satisfies Cases;
