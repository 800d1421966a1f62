import assert from "node:assert/strict";
import { KEYS, QUIET_WARD, Terminal } from "../support/terminal.ts";
import { evalLua, lacks, WARD } from "../support/ward.ts";
import { HEAD } from "./support.ts";

const ASKING = `${HEAD}
  print(sh.confirm("Delete?"), sh.confirm("Keep?", { default = true }), sh.ask("Name?", { default = "web" }),
    sh.ask("Token?", { secret = true }), require("ward.io").read_line():match("piped"))
  sh.confirm("Sure?", { default = true })`;

for (const flags of [[], ["--sandbox"]]) {
  Deno.test(`questions use the terminal while stdin and stdout are pipes ${flags}`, async () => {
    const command = ["sh", "-c", `answers=$(echo piped | "$@"); echo "$? <$answers>"`, "sh", ...QUIET_WARD];
    const terminal = new Terminal(["eval", ...flags, "-e", ASKING], { command });
    const dialogue = [
      ["Delete? [y/n] ", KEYS.enter],
      ["\r\nDelete? [y/n] ", `maybe${KEYS.enter}`],
      ["maybe\r\nDelete? [y/n] ", `No${KEYS.enter}`],
      ["Keep? [Y/n] ", KEYS.enter],
      ["Name? [web] ", KEYS.enter],
      ["Token? ", `s3cret${KEYS.enter}`],
      ["Sure? [Y/n] ", KEYS.ctrlD],
    ];
    for (const [question, keys] of dialogue) {
      await terminal.sees(question);
      terminal.send(keys);
    }
    const { output } = await terminal.finish();
    assert.match(output, /script.confirm: "Sure\?" got no answer/);
    assert.ok(output.endsWith("1 <false\ttrue\tweb\ts3cret\tpiped>\r\n"), output);
    assert.equal(output.split("s3cret").length, 2);
  });
}

Deno.test(
  { name: "without a terminal a question gives its default, or raises", ignore: lacks("setsid") },
  async () => {
    const code =
      `${HEAD} print(sh.confirm("A?", { default = false }), sh.ask("B?", { default = "b" })) sh.confirm("C?")`;
    const { code: status, stdout, stderr } = await evalLua(code, {
      command: ["setsid", "--wait", ...WARD],
      stdin: "y\ny\ny\n",
    });
    assert.deepEqual([status, stdout], [1, "false\tb\n"]);
    assert.match(stderr, /script.confirm: no terminal to ask "C\?" on, and it has no default/);
  },
);
