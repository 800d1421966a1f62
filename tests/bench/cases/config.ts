import type { Bench, Cases } from "../harness.ts";

const MEGABYTE = 1_000_000;

/** The text before the records, one record, what parts two, and the text after them. */
const FORMATS: Record<string, [string, (id: number) => string, string, string]> = {
  json: [
    '{\n  "version": 1,\n  "users": [\n',
    (id) =>
      `    {\n      "id": ${id},\n      "name": "user ${id}",\n      "active": true,\n` +
      `      "tags": ["alpha", "t${id % 100}"],\n      "address": { "city": "Zürich", "zip": ${
        id % 9000
      } }\n    }`,
    ",\n",
    "\n  ]\n}\n",
  ],
  toml: [
    "version = 1\n\n",
    (id) =>
      `[[users]]\nid = ${id}\nname = "user ${id}"\nactive = true\ntags = ["alpha", "t${id % 100}"]\n` +
      `address = { city = "Zürich", zip = ${id % 9000} }\n`,
    "\n",
    "",
  ],
  yaml: [
    "version: 1\nusers:\n",
    (id) =>
      `  - id: ${id}\n    name: user ${id}\n    active: true\n    tags: [alpha, t${id % 100}]\n` +
      `    address:\n      city: Zürich\n      zip: ${id % 9000}\n`,
    "",
    "",
  ],
};

function patching(format: string) {
  return ({ ward, directory, compare }: Bench) => {
    const [head, record, separator, tail] = FORMATS[format];
    const [small, large] = [1, 10].map((megabytes) => {
      const name = `${megabytes}MB.${format}`;
      const length = Math.round(megabytes * MEGABYTE / (record(10_000) + separator).length);
      const records = Array.from({ length }, (_, id) => record(id));
      Deno.writeTextFileSync(`${directory}/${name}`, head + records.join(separator) + tail);
      const code =
        `print(require("ward.script").edit("${name}", function(d) d.users[9].id = d.users[9].id + 1 end))`;
      return { name, argv: [...ward, "eval", "-e", code] };
    });
    return compare(`a one-value patch of ${format}`, [small, { ...large, target: 11 }], {
      runs: 3,
      expect: "true",
    });
  };
}

export default Object.fromEntries(
  Object.keys(FORMATS).map((format) => [`patch_${format}`, patching(format)]),
) satisfies Cases;
