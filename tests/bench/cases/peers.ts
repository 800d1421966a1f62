/** The same jobs in Ward and in the other tools for them, which are installed for the benchmark only. */
import { succeed } from "../../packaging/support.ts";
import type { Bench, Cases } from "../harness.ts";

const PACKAGES = ["zx@8.8.5", "dax@0.50.2", "bun@1.5.0"];

interface Job {
  title: string;
  bash: string;
  lua: string;
  /** Has `$` in scope. */
  javascript: string;
  expect: string;
  runs: number;
  /** Ward's highest ratio to the named contender. */
  aim: { against: string; target: number };
}

const JOBS: Job[] = [{
  title: "Start-up",
  bash: "echo 1",
  lua: "print(1)",
  javascript: `console.log("1");`,
  expect: "1",
  runs: 21,
  aim: { against: "dax", target: 1 },
}, {
  title: "500 captured commands",
  bash: `n=0; for ((i = 0; i < 500; i++)); do out=$(/bin/echo x); ((n += \${#out} + 1)); done; echo $n`,
  lua: `local process, n = require("ward.process"), 0
    for _ = 1, 500 do n = n + #process.cmd("/bin/echo", "x"):output().stdout end
    print(n)`,
  javascript: `let n = 0;
    for (let i = 0; i < 500; i++) n += (await $\`/bin/echo x\`.text()).trim().length + 1;
    console.log(String(n));`,
  expect: "1000",
  runs: 5,
  aim: { against: "bash", target: 1.1 },
}, {
  title: "2 GB through a pipeline",
  bash: "head -c 2000000000 /dev/zero | wc -c",
  lua: `local cmd = require("ward.process").cmd
    local pipeline = cmd("head", "-c", 2000000000, "/dev/zero") | cmd("wc", "-c")
    pipeline:run()`,
  javascript: "console.log(await $`head -c 2000000000 /dev/zero | wc -c`.text());",
  expect: "2000000000",
  runs: 3,
  aim: { against: "bash", target: 1.2 },
}];

async function besidePeers({ ward, directory, compare }: Bench): Promise<void> {
  await succeed(["npm", "install", "--prefix", directory, "--ignore-scripts", ...PACKAGES]);
  const tools = {
    zx: ["node"],
    dax: [Deno.execPath(), "run", "-A"],
    bun: [bunExecutable(directory)],
  };
  for (const { title, bash, lua, javascript, expect, runs, aim } of JOBS) {
    const peers = Object.entries(tools).map(([name, runtime]) => {
      Deno.writeTextFileSync(`${directory}/${name}.mjs`, `import { $ } from "${name}";\n${javascript}`);
      return { name, argv: [...runtime, `${name}.mjs`] };
    });
    await compare(title, [
      { name: "bash", argv: ["bash", "-c", bash] },
      { name: "ward", argv: [...ward, "eval", "-e", lua], ...aim },
      ...peers,
    ], { runs, expect });
  }
}

/** Bun's install script would only move this into place. */
function bunExecutable(directory: string): string {
  const builds = [...Deno.readDirSync(`${directory}/node_modules/@oven`)].map(({ name }) => name).sort();
  return `${directory}/node_modules/@oven/${builds[0]}/bin/bun`;
}

export default { all: besidePeers } satisfies Cases;
