import type { Cases, Contender } from "../harness.ts";
import { ENGINES } from "../../support/ward.ts";

function onBothEngines(ward: string[], code: string, target: number): Contender[] {
  return ENGINES.map((engine) => ({
    name: `ward ${engine}`,
    argv: [...ward, "eval", "--engine", engine, "-e", code],
    target,
  }));
}

export default {
  listing({ ward, directory, compare }) {
    for (let i = 0; i < 1000; i++) {
      const folder = `${directory}/tree/part-${i % 30}/folder-${i}`;
      Deno.mkdirSync(folder, { recursive: true });
      for (let j = 0; j < 100; j++) Deno.createSync(`${folder}/file-${j}.txt`).close();
    }
    const code = `print(#require("ward.fs").list("tree", { recursive = true, files = true }))`;
    return compare("listing 100,000 files", [
      { name: "find", argv: ["sh", "-c", "find tree -type f | wc -l"] },
      ...onBothEngines(ward, code, 3),
    ], { runs: 9, expect: "100000" });
  },

  copying({ ward, directory, compare }) {
    for (let i = 0; i < 200; i++) {
      const folder = `${directory}/tree/part-${i % 10}/folder-${i}`;
      Deno.mkdirSync(folder, { recursive: true });
      for (let j = 0; j < 100; j++) Deno.writeTextFileSync(`${folder}/file-${j}.txt`, "line\n".repeat(j + 1));
    }
    // Every run has a new target, so that none pays for a removal or finds the work done.
    const last = "part-9/folder-199/file-0.txt";
    const code = `local sh = require("ward.script")
      local to = "copy-" .. math.random(1 << 30)
      assert(sh.copy("tree", to))
      print(sh.read(to .. "/${last}"))`;
    return compare("copying 20,000 small files", [
      { name: "cp -r", argv: ["sh", "-c", `cp -r tree copy-$$ && cat copy-$$/${last}`] },
      ...onBothEngines(ward, code, 2),
    ], { runs: 5, expect: "line" });
  },

  hashing({ ward, directory, compare }) {
    const block = new Uint8Array(1_000_000).map((_, i) => i % 251);
    for (let i = 0; i < 1000; i++) Deno.writeFileSync(`${directory}/data`, block, { append: true });
    const { stdout } = new Deno.Command("sha256sum", { args: ["data"], cwd: directory }).outputSync();
    const code = `print(require("ward.crypto").sha256_file("data") .. "  data")`;
    return compare("SHA-256 of 1 GB", [
      { name: "sha256sum", argv: ["sha256sum", "data"] },
      ...onBothEngines(ward, code, 1.2),
    ], { runs: 3, expect: new TextDecoder().decode(stdout).trim() });
  },
} satisfies Cases;
