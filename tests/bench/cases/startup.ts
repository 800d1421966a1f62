import type { Cases } from "../harness.ts";

const APP = '# An app\nrevision: 0\nversion: "1.1"\nreplicas: 2 # at least\nports: [80, 443]\n';
const WITH_ARGUMENTS = `local sh = require("ward.script")
local opt = sh.args({ "Deploys a version.", { "-r, --replicas N", "How many", default = 2 }, { "VERSION" } })
sh.run("true", opt.version)
`;
/** The revision makes every run write the file. */
const EDITING = `assert(sh.edit("app.yaml", function(app)
  app.revision, app.version, app.replicas = app.revision + 1, opt.version, opt.replicas
end))
`;

export default {
  deno({ ward, directory, compare }) {
    Deno.writeTextFileSync(`${directory}/empty.js`, "");
    Deno.writeTextFileSync(`${directory}/command.js`, `await new Deno.Command("true").spawn().status;`);
    Deno.writeTextFileSync(`${directory}/app.yaml`, APP);
    Deno.writeTextFileSync(`${directory}/command.lua`, WITH_ARGUMENTS);
    Deno.writeTextFileSync(`${directory}/edit.lua`, WITH_ARGUMENTS + EDITING);
    const running = (script: string) => [...ward, "run", script, "--replicas", "3", "1.2"];
    const evaluating = (code: string, ...flags: string[]) => [...ward, "eval", ...flags, "-e", code];
    // Deno prints nothing, so Ward prints only a line end.
    return compare("Start-up", [
      { name: "empty deno run", argv: [Deno.execPath(), "run", "--no-config", "empty.js"] },
      { name: "bare Deno, one command", argv: [Deno.execPath(), "run", "-A", "--no-config", "command.js"] },
      { name: "print", argv: evaluating("print()"), target: 1.75 },
      { name: "print, lua54", argv: evaluating("print()", "--engine", "lua54") },
      { name: "require process and fs", argv: evaluating(`require("ward.process") require("ward.fs")`) },
      { name: "require ward", argv: evaluating(`require("ward")`) },
      { name: "one command", argv: evaluating(`assert(require("ward.process").cmd("true"):run().ok)`) },
      { name: "args and one command", argv: running("command.lua"), target: 2.3 },
      { name: "those and a YAML edit", argv: running("edit.lua"), target: 2.6 },
      { name: "print, sandboxed", argv: evaluating("print()", "--sandbox") },
    ], { runs: 31, expect: "" });
  },
} satisfies Cases;
