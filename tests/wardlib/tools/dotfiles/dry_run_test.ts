import assert from "node:assert/strict";
import { lines, PRELUDE, runDry } from "../../../dry_run/support.ts";
import { lay } from "../../../script/support.ts";
import { outputOf, testOnBothEngines, withTempDir } from "../../../support/ward.ts";

const DEFINITION = `
  local dotfiles = require("wardlib.tools.dotfiles")
  ward.env.set("HOME", fs.realpath("home"))
  local definition = dotfiles.define("d", { steps = {
    dotfiles.content("rc", "new\\n"),
    dotfiles.content("secret", "hunter2\\n", { mode = "u=rw,go=" }),
    dotfiles.link("vimrc", "repo/vimrc"),
  } })
`;
const [APPLY, REVERT] = ['definition:apply("~", { force = true })', 'definition:revert("~")'];

testOnBothEngines(
  "a dry run plans what dotfiles would apply and revert",
  (engine) =>
    withTempDir(async (cwd) => {
      const plans = async (call: string, ...expected: string[]) => {
        const { code, stderr } = await runDry(cwd, DEFINITION + call, { engine });
        assert.deepEqual([code, stderr], [0, lines(...expected)]);
      };
      lay(cwd, { "home/rc": "old\n" });
      Deno.chmodSync(`${cwd}/home/rc`, 0o644);
      await plans(
        APPLY,
        "create home/.ward/",
        "create home/.ward/dotfiles-manifest.json (private, so not shown, mode 600)",
        ...["change home/rc", "@@ -1 +1 @@", "-old", "+new"],
        "create home/secret (private, so not shown, mode 600)",
        "create home/vimrc -> repo/vimrc",
        "dry run: 4 created, 1 changed",
      );
      await outputOf(PRELUDE + DEFINITION + APPLY, { engine, cwd });
      await plans(APPLY, "dry run: no changes");
      await plans(
        REVERT,
        "remove home/.ward/ (1 entry)",
        ...["change home/rc", "@@ -1 +1 @@", "-new", "+old"],
        "remove home/secret (private, so not shown)",
        "remove home/vimrc -> repo/vimrc",
        "dry run: 1 changed, 3 removed",
      );
    }),
);
