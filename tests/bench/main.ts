/** `deno task bench [--source] [WORD...]` runs the benchmarks whose `file/name` contains a word, or all. */
import { filesBelow, ROOT, WARD, withTempDir } from "../support/ward.ts";
import { type Cases, createBench } from "./harness.ts";

const words = Deno.args.filter((word) => word !== "--source");
const ward = Deno.args.includes("--source") ? WARD : await pack();

for (const file of filesBelow("tests/bench/cases").filter((path) => /cases\/\w+\.ts$/.test(path))) {
  const cases: Cases = (await import(`${ROOT}/${file}`)).default;
  for (const [name, run] of Object.entries(cases)) {
    const id = `${file.slice(file.lastIndexOf("/") + 1, -3)}/${name}`;
    if (words.length > 0 && !words.some((word) => id.includes(word))) continue;
    await withTempDir((directory) => run(createBench(ward, directory)));
  }
}

async function pack(): Promise<string[]> {
  const { success } = await new Deno.Command(Deno.execPath(), { args: ["task", "pack"], cwd: ROOT }).spawn()
    .status;
  if (!success) Deno.exit(1);
  return [`${ROOT}/dist/ward`];
}
