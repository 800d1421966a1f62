-- Writes the wrappers' reference pages from their declarations. From the root of the checkout:
--
--   ward run docs/wardlib/apps/generator/main.lua [--check]
--
-- With --check it changes nothing, and fails if a page is not what it would write.

local declaration = require("wardlib.util.wrapper.declaration")
local fs = require("ward.fs")
local markdown = require("docs.wardlib.apps.generator.markdown")
local page = require("docs.wardlib.apps.generator.page")
local process = require("ward.process")
local T = require("wardlib.util.wrapper.types")

local PAGES = "docs/wardlib/apps/"
local OVERVIEW = PAGES .. "README.md"
local REAL_TESTS = "tests/wardlib/app/real/*"

---@param pattern string
---@return string[]
local function files(pattern)
  local paths = fs.glob(pattern)
  table.sort(paths)
  return paths
end

local has_run = {}
for _, path in ipairs(files(REAL_TESTS)) do
  for name in fs.read(path):gmatch('require%("wardlib%.app%.(%w+)"%)') do
    has_run[name] = true
  end
end

local wanted = {}
local index = { { "Module", "Table", "Programs", "Run for real" } }
for _, path in ipairs(files("wardlib/app/*.lua")) do
  local name = path:match("(%w+)%.lua$")
  local wrapper, programs = declaration.of(name), {}
  for position, program in ipairs(T.entries(wrapper.programs, "programs", T.str)) do
    programs[position] = program.value
  end
  wanted[PAGES .. name .. ".md"] = page(name, has_run[name])
  index[#index + 1] = {
    ("[%s](%s.md)"):format(name, name),
    markdown.code(wrapper.name),
    #programs > 0 and table.concat(programs, ", ") or "set by an option",
    has_run[name] and "yes" or "no",
  }
end

local before, after = fs.read(OVERVIEW):match("^(.*<!%-%- index %-%->\n).*(<!%-%- end of index %-%->.*)$")
assert(before, OVERVIEW .. " has lost the markers around its index")
wanted[OVERVIEW] = before .. "\n" .. markdown.table(index) .. "\n\n" .. after

local stale = {}
for path, text in pairs(wanted) do
  stale[#stale + 1] = (not fs.is_file(path) or fs.read(path) ~= text) and path or nil
end
for _, path in ipairs(files(PAGES .. "*.md")) do
  stale[#stale + 1] = not wanted[path] and path or nil
end
table.sort(stale)

assert(arg[1] == nil or arg[1] == "--check", "the only option is --check")
for _, path in ipairs(stale) do
  if arg[1] then
    print("stale: " .. path)
  else
    local result = wanted[path] and fs.write(path, wanted[path]) or fs.rm(path)
    assert(result.ok, result.err)
  end
end
if arg[1] and #stale > 0 then
  print("To refresh them: ward run " .. arg[0])
  process.exit(1)
end
