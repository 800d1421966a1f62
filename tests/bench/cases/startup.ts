import type { Cases } from "../harness.ts";

export default {
  deno({ ward, directory, compare }) {
    Deno.writeTextFileSync(`${directory}/empty.js`, "");
    const evaluating = (code: string, ...flags: string[]) => [...ward, "eval", ...flags, "-e", code];
    // Deno prints nothing, so Ward prints only a line end.
    return compare("Start-up", [
      { name: "empty deno run", argv: [Deno.execPath(), "run", "--no-config", "empty.js"] },
      { name: "print", argv: evaluating("print()"), target: 1.75 },
      { name: "print, lua54", argv: evaluating("print()", "--engine", "lua54") },
      { name: "require process and fs", argv: evaluating(`require("ward.process") require("ward.fs")`) },
      { name: "require ward", argv: evaluating(`require("ward")`) },
      { name: "one command", argv: evaluating(`assert(require("ward.process").cmd("true"):run().ok)`) },
      { name: "print, sandboxed", argv: evaluating("print()", "--sandbox") },
    ], { runs: 31, expect: "" });
  },
} satisfies Cases;
