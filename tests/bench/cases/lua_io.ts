import { ENGINES } from "../../support/ward.ts";
import type { Cases, Contender } from "../harness.ts";

const LOG_LINE = "2024-03-04T05:06:07Z INFO request served path=/index.html status=200 id=";

function contenders(ward: string[], lua: string, target?: number): Contender[] {
  return [
    { name: "lua5.4", argv: ["lua5.4", "-e", lua] },
    ...ENGINES.map((engine) => ({
      name: `ward ${engine}`,
      argv: [...ward, "eval", "--engine", engine, "-e", lua],
      target,
    })),
  ];
}

export default {
  /** The longer file shows that memory stays flat. */
  async io_lines({ ward, directory, compare }) {
    const million = Array.from({ length: 1e6 }, (_, i) => `${LOG_LINE}${i}\n`).join("");
    const count = `local n = 0 for _ in io.lines("log") do n = n + 1 end print(n)`;
    for (let millions = 1; millions <= 4; millions++) {
      Deno.writeTextFileSync(`${directory}/log`, million, { append: true });
      if (millions !== 1 && millions !== 4) continue;
      const title = `${millions},000,000 log lines through io.lines`;
      await compare(title, contenders(ward, count, 4), { runs: 5, expect: `${millions}000000` });
    }
  },

  file_writes: ({ ward, compare }) =>
    compare(
      "A million lines through file:write",
      contenders(
        ward,
        `local f = io.open("out", "w") for i = 1, 1000000 do f:write("${LOG_LINE}", i, "\\n") end print(f:close())`,
      ),
      { runs: 3, expect: "true" },
    ),
} satisfies Cases;
