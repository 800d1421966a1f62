/** Times programs that do the same work, in turn, and prints medians, ratios and peak memory. */
import { exists } from "../support/ward.ts";

export interface Contender {
  name: string;
  argv: string[];
  env?: Record<string, string>;
  /** The name of the contender it is compared with. Default: the first. */
  against?: string;
  /** The highest ratio to that one which meets the project's aim. */
  target?: number;
}

export interface Bench {
  /** The words that start Ward: the packed executable, unless `--source` was given. */
  ward: string[];
  /** An empty directory, removed afterwards. Contenders run in it. */
  directory: string;
  /** `expect` is the trimmed stdout that every contender must give, so that none can skip the work. */
  compare(title: string, contenders: Contender[], options: { runs: number; expect: string }): Promise<void>;
}

/** The default export of each file in `cases/`: its benchmarks by name. */
export type Cases = Record<string, (bench: Bench) => Promise<void>>;

const GNU_TIME = "/usr/bin/time";

export function createBench(ward: string[], directory: string): Bench {
  async function runOnce({ name, argv, env }: Contender, expect: string): Promise<number> {
    const start = performance.now();
    const { success, stdout, stderr } = await new Deno.Command(argv[0], {
      args: argv.slice(1),
      env,
      cwd: directory,
    })
      .output();
    const elapsed = performance.now() - start;
    const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
    if (!success || out !== expect) {
      throw new Error(`${name} gave ${out.slice(0, 200)}, not ${expect}\n${err}`);
    }
    return elapsed;
  }

  /** Doubles as the warm-up run. */
  async function peakMemory(contender: Contender, expect: string): Promise<string> {
    await runOnce(contender, expect);
    if (!exists(GNU_TIME)) return "?";
    const report = `${directory}/peak-memory`;
    await runOnce({ ...contender, argv: [GNU_TIME, "-f", "%M", "-o", report, ...contender.argv] }, expect);
    return `${Math.round(Number(Deno.readTextFileSync(report)) / 1024)} MB`;
  }

  const compare: Bench["compare"] = async (title, contenders, { runs, expect }) => {
    const peaks: string[] = [];
    for (const contender of contenders) peaks.push(await peakMemory(contender, expect));
    const samples = contenders.map((): number[] => []);
    for (let run = 0; run < runs; run++) {
      for (const [i, contender] of contenders.entries()) samples[i].push(await runOnce(contender, expect));
    }
    const medians = samples.map((times) => times.sort((a, b) => a - b)[times.length >> 1]);
    console.log(`\n${title} (median of ${runs})`);
    for (const [i, { name, against = contenders[0].name, target }] of contenders.entries()) {
      const ratio = medians[i] / medians[contenders.findIndex((other) => other.name === against)];
      const verdict = target === undefined ? "" : `, target ${target}: ${ratio <= target ? "met" : "MISSED"}`;
      const comparison = against === name ? "" : `${ratio.toFixed(2)} x ${against}${verdict}`;
      console.log(
        `  ${name.padEnd(26)}${medians[i].toFixed(1).padStart(9)} ms${peaks[i].padStart(9)}  ${comparison}`,
      );
    }
  };

  return { ward, directory, compare };
}
