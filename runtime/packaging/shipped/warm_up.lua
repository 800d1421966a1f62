-- After unpacking this is checked, run on lua54 and then run on fengari. What it uses is compiled ahead.

-- The last run to use a part decides how much of it later runs have to load, so rarer work is left to the first.
if _VERSION == "Lua 5.4" then
  local ward = require("ward")
  local function load_all(module)
    for _, member in pairs(module) do
      if type(member) == "table" and member ~= ward.convert.null then load_all(member) end
    end
  end
  load_all(ward)
  ward.crypto.sha256(ward.env.get("HOME", ""))
  string.gsub("on another thread", ".+", function() ward.process.cmd("/bin/sh", "-c", ":"):output() end)
end

local sh = require("ward.script")
local opt = sh.args({ "Deploys.", { "-r, --replicas N", "How many", default = 2 }, { "[VERSION]" } })
sh.run("/bin/sh", "-c", ":", opt.replicas)
print(require("ward.process").cmd("/bin/sh", "-c", "echo ward"):output().stdout, #arg, sh.is_dir("."))

sh.write("app.yaml", '# An app\nreplicas: 1\nports: [80]\nimage:\n  tag: "1"\n')
sh.edit("app.yaml", function(app)
  app.replicas, app.image.tag = app.replicas + 1, "1." .. app.replicas
end)
