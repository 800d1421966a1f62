-- Helpers for the project's Lua tests: `local support = require("tests.support")`.

local env = require("ward.env")
local fs = require("ward.fs")
local process = require("ward.process")

local support = {}

local SBIN_DIRECTORIES = ":/usr/local/sbin:/usr/sbin:/sbin"

---Skips the running case when a program is not installed, or fails it if WARD_TEST_NO_SKIP is set.
---A program found only in an sbin directory has that directory added to PATH, so its bare name runs.
---@param t tinytest.Suite
---@param program string
---@return string path
function support.needs(t, program)
  local search_path = env.get("PATH") or ""
  for directory in (search_path .. SBIN_DIRECTORIES):gmatch("[^:]+") do
    local path = fs.join(directory, program)
    if fs.is_file(path) and fs.is_executable(path) then
      if not (":" .. search_path .. ":"):find(":" .. directory .. ":", 1, true) then
        env.set("PATH", search_path .. ":" .. directory)
      end
      return path
    end
  end
  if env.get("WARD_TEST_NO_SKIP") then
    error(program .. " is not installed, and WARD_TEST_NO_SKIP is set", 2)
  end
  t:skip(program .. " is not installed")
end

---A fresh, empty directory (absolute, with no symlink in its path) that is removed when the suite ends.
---@param t tinytest.Suite
---@return string path
function support.tempdir(t)
  local directory = fs.realpath(fs.tempdir("ward-test"))
  t:cleanup(function()
    local removed = fs.rm(directory, { recursive = true, force = true })
    assert(removed.ok, removed.err)
  end)
  return directory
end

---Has the runtime open the descriptors that it keeps for good, so that a later count shows only leaks.
---A command in a callback starts the sidecar, which a slow stretch on a busy machine would start at any time.
function support.open_lasting_descriptors()
  local function run() process.cmd("true"):output() end
  run()
  string.gsub("x", ".", run)
end

---Runs `fn` with stand-ins in `package.loaded`, and puts the real modules back even if it raises.
---@param fakes table<string, any> by module name
---@param fn function
function support.with_modules(fakes, fn)
  local real = {}
  for name, fake in pairs(fakes) do
    real[name], package.loaded[name] = package.loaded[name], fake
  end
  local ok, raised = pcall(fn)
  for name in pairs(fakes) do
    package.loaded[name] = real[name]
  end
  if not ok then
    error(raised, 0)
  end
end

return support
