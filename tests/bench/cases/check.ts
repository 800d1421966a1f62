import type { Cases } from "../harness.ts";

const HEAD = `local fs, process, sh = require("ward.fs"), require("ward.process"), require("ward.script")
local cmd, steps = process.cmd, {}
`;

/** Twenty lines of an ordinary script. */
const step = (n: number) =>
  `-- Builds and installs part ${n}.
function steps.part_${n}(dir, options)
  local target = dir .. "/part-${n}"
  if not fs.is_dir(target) then
    assert(fs.mkdir(target, { recursive = true, mode = "755" }).ok)
  end
  local result = cmd("make", "-C", target):timeout("5m"):output()
  if not result.ok then
    return nil, result.stderr
  end
  local names = {}
  for index, file in ipairs(options.files) do
    if index > 1 and file ~= "" then
      names[#names + 1] = file
    end
  end
  sh.write(target .. "/files", table.concat(names, ","))
  return #names
end

`;

export default {
  lines({ ward, directory, compare }) {
    Deno.writeTextFileSync(`${directory}/empty.js`, "");
    const checking = (lines: number) => {
      const steps = Array.from({ length: lines / 20 }, (_, n) => step(n));
      Deno.writeTextFileSync(`${directory}/${lines}.lua`, HEAD + steps.join(""));
      return { name: `${lines} lines`, argv: [...ward, "check", "--strict", `${lines}.lua`] };
    };
    return compare("ward check", [
      { name: "empty deno run", argv: [Deno.execPath(), "run", "--no-config", "empty.js"] },
      checking(20),
      { ...checking(10_000), target: 10 },
      { ...checking(100_000), against: "10000 lines", target: 10 },
    ], { runs: 11, expect: "" });
  },
} satisfies Cases;
