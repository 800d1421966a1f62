import assert from "node:assert/strict";
import { evalLua, testOnBothEngines, withTempDir } from "../support/ward.ts";

const FILES = {
  "clean.ini": "[a]\nx = 1\n  y = C:\\dir\\\nz = 2\nskip-networking\n",
  "peers.ini": "[Peer]\nKey = a\n[Peer]\nKey = b\n",
  "git.ini": '[remote "o"]\nfetch = a\nfetch = b\n',
  "tox.ini": "[env]\ndeps =\n  one>=2\n",
  "sshd.ini": "Port 22\n",
};

testOnBothEngines(
  "an INI file that needs other rules warns once, with its line and a format",
  (engine) =>
    withTempDir(async (cwd) => {
      for (const [name, text] of Object.entries(FILES)) Deno.writeTextFileSync(`${cwd}/${name}`, text);
      const script = `local config = require("wardlib.tools.config")
      for name in ("${Object.keys(FILES).join(" ")} "):rep(2):gmatch("%S+") do config.read(name) end`;
      const { code, stderr } = await evalLua(script, { engine, cwd });
      assert.equal(code, 0, stderr);
      const warnings = stderr.trimEnd().split("\n");
      assert.deepEqual(
        warnings.map((line) => /:2: (\S+): line (\d) .*format = "(\w+)"/.exec(line)?.slice(1)),
        [
          ["peers.ini", "3", "systemd"],
          ["git.ini", "3", "gitconfig"],
          ["tox.ini", "3", "configparser"],
          ["sshd.ini", "1", "ssh"],
        ],
      );
    }),
);
