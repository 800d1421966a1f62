import type { Cases, Contender } from "../harness.ts";

const dry = (ward: string[], name: string, code: string, target?: number): Contender => ({
  name,
  argv: [...ward, "eval", "--dry-run", "-e", `local sh = require("ward.script") ${code}`],
  target,
});

export default {
  edits({ ward, directory, compare }) {
    for (let i = 1; i <= 10_000; i++) {
      Deno.writeTextFileSync(`${directory}/${i}.conf`, "name = app\nport = 80\n");
    }
    const editing = (count: number) =>
      `for i = 1, ${count} do assert(sh.ensure_line(i .. ".conf", "port = 81", { replace = "^port" })) end print("done")`;
    return compare("a dry run that edits files", [
      dry(ward, "1,000 files", editing(1000)),
      dry(ward, "10,000 files", editing(10_000), 11),
    ], { runs: 3, expect: "done" });
  },

  copying({ ward, directory, compare }) {
    const block = new Uint8Array(2_000_000).map((_, i) => i % 251);
    Deno.writeFileSync(`${directory}/small`, block);
    for (let i = 0; i < 1000; i++) Deno.writeFileSync(`${directory}/large`, block, { append: true });
    const copying = (name: string) => `print(sh.copy("${name}", "copy"))`;
    return compare("a dry run that copies a file", [
      dry(ward, "2 MB", copying("small")),
      dry(ward, "2 GB", copying("large")),
    ], { runs: 5, expect: "true" });
  },
} satisfies Cases;
