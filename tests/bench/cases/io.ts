import type { Cases } from "../harness.ts";
import { ENGINES } from "../../support/ward.ts";

const COUNT_LINES = `local n = 0 for _ in require("ward.io").read_lines() do n = n + 1 end print(n)`;
const PRINT_LINES = `for i = 1, 300000 do print(i) end`;

/** bash and each engine, as `"$@"` in the same `pipeline`. */
function contenders(ward: string[], pipeline: string, bash: string, lua: string) {
  const inPipeline = ["sh", "-c", pipeline, "sh"];
  return [
    { name: "bash", argv: [...inPipeline, "bash", "-c", bash] },
    ...ENGINES.map((engine) => ({
      name: `ward ${engine}`,
      argv: [...inPipeline, ...ward, "eval", "--engine", engine, "-e", lua],
    })),
  ];
}

export default {
  stdin: ({ ward, compare }) =>
    compare(
      "A million lines read from stdin",
      contenders(
        ward,
        'seq 1000000 | "$@"',
        "n=0; while IFS= read -r _; do n=$((n + 1)); done; echo $n",
        COUNT_LINES,
      ),
      { runs: 3, expect: "1000000" },
    ),

  printing: ({ ward, compare }) =>
    compare(
      "300,000 lines printed into a pipe",
      contenders(ward, '"$@" | tail -n 1', "for ((i = 1; i <= 300000; i++)); do echo $i; done", PRINT_LINES),
      { runs: 3, expect: "300000" },
    ),
} satisfies Cases;
