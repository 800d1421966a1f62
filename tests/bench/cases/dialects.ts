import type { Cases, Contender } from "../harness.ts";
import { ENGINES } from "../../support/ward.ts";

const section = (id: number) => `[host${id}]\n# host ${id}\nname = host${id}.example.com\nport = 8080\n\n`;

/** The text of one record, and the Lua that names a value of the first. */
const FORMATS: Record<string, [(id: number) => string, string]> = {
  ini: [section, "doc.host0.port"],
  systemd: [section, "doc.host0.port"],
  gitconfig: [section, "doc.host0.port"],
  configparser: [section, "doc.host0.port"],
  env: [(id) => `# host ${id}\nNAME_${id}="host${id}.example.com"\nPORT_${id}=8080\n\n`, "doc.PORT_0"],
  ssh: [
    (id) => `Host h${id}\n  # host ${id}\n  HostName host${id}.example.com\n  Port 22\n\n`,
    'doc["Host h0"].Port',
  ],
  properties: [
    (id) => `# host ${id}\nname.${id} = host${id}.example.com\nport.${id} = 8080\n\n`,
    'doc["port.0"]',
  ],
};

function textOf(record: (id: number) => string, megabytes: number): string {
  let text = "";
  for (let id = 0; text.length < megabytes * 1e6; id++) text += record(id);
  return text;
}

/** Counts the value up, so that every run has an edit to make. */
function patching(ward: string[], engine: string, format: string, file: string): Contender {
  const place = FORMATS[format][1];
  const code = `local old
    local doc = require("wardlib.tools.config").patch("${file}", function(doc)
      old = tonumber(${place})
      ${place} = old + 1
    end, { format = "${format}" })
    print(${place} - old)`;
  return { name: `ward ${engine} ${file}`, argv: [...ward, "eval", "--engine", engine, "-e", code] };
}

export default Object.fromEntries(
  Object.entries(FORMATS).map(([format, [record]]) => [`patch_${format}`, ({ ward, directory, compare }) => {
    for (const size of [1, 10]) Deno.writeTextFileSync(`${directory}/${size}MB`, textOf(record, size));
    const contenders = ENGINES.flatMap((engine) => {
      const [small, large] = ["1MB", "10MB"].map((file) => patching(ward, engine, format, file));
      return [{ ...small, against: small.name }, { ...large, against: small.name, target: 11 }];
    });
    return compare(`patching one value of ${format}`, contenders, { runs: 3, expect: "1" });
  }]),
) satisfies Cases;
