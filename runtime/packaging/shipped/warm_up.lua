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

-- The last run decides how much of the core every start has to load, so rarer work is left to the first.
if _VERSION == "Lua 5.4" then
  ward.crypto.sha256("")
  string.gsub("on another thread", ".+", function() echo:output() end)
end
