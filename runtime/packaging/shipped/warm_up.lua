-- Runs after unpacking, on lua54 and then on fengari. What it uses is compiled ahead.
local ward = require("ward")

local function load_all(module)
  for _, member in pairs(module) do
    if type(member) == "table" and member ~= ward.convert.null then load_all(member) end
  end
end
load_all(ward)

local echo = ward.process.cmd("/bin/sh", "-c", "echo ward")
print(echo:output().stdout, #arg, ward.fs.is_dir("."), ward.env.get("HOME"))

local parser = require("wardlib.tools.cli").new({
  name = "deploy",
  options = { { id = "replicas", short = "r", kind = "value", type = "int" } },
  positionals = { { id = "version", metavar = "VERSION", kind = "value" } },
})
assert(parser:parse({ "-r", "3", "1.2" }))

ward.fs.write("app.yaml", '# An app\nreplicas: 1\nports: [80]\nimage:\n  tag: "1"\n')
require("wardlib.tools.config").patch("app.yaml", function(app)
  app.replicas, app.image.tag = app.replicas + 1, "1." .. app.replicas
end)
ward.process.cmd("/bin/sh", "-c", ":"):run()

-- The last run decides how much of the core every start has to load, so rarer work is left to the first.
if _VERSION == "Lua 5.4" then
  ward.crypto.sha256("")
  string.gsub("on another thread", ".+", function() echo:output() end)
end
