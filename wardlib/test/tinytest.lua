-- A small test framework: `new` makes a suite, `run` loads and runs several.

local console = require("wardlib.test.console")
local known_options = require("wardlib.util.known_options")
local suite = require("wardlib.test.suite")

-- Tests swap ward.* modules for fakes, so the framework takes the real ones once, here, and hands them down.
local term = require("ward.term")
---@type tinytest.Host
local host = {
  now = require("ward.time").now,
  strings = require("ward.helpers.string"),
  tables = require("ward.helpers.table"),
}

local tinytest = {}

---@param opts? { name?: string }
---@return tinytest.Suite
function tinytest.new(opts)
  known_options("tinytest.new", opts, "name")
  local name = opts and opts.name or "suite"
  if type(name) ~= "string" then
    error("new: name must be a string, got " .. type(name), 2)
  end
  return suite.new(name, host)
end

---@param spec string a file, or the name of a module
---@return tinytest.Suite
local function load_suite(spec)
  local loaded
  if spec:find("/", 1, true) or spec:sub(-4) == ".lua" then
    local chunk, reason = loadfile(spec)
    if not chunk then
      error("loadfile failed: " .. tostring(reason), 0)
    end
    loaded = chunk()
  else
    loaded = require(spec)
  end
  if type(loaded) == "function" then
    loaded = loaded(tinytest)
  end
  if type(loaded) ~= "table" or type(loaded.run) ~= "function" then
    error("test file must return a tinytest suite (tinytest.new(...))", 0)
  end
  return loaded
end

---@param specs any
---@return boolean
local function is_spec_list(specs)
  if type(specs) ~= "table" or #specs == 0 then
    return false
  end
  for index = 1, #specs do
    if type(specs[index]) ~= "string" then
      return false
    end
  end
  return true
end

---@param loaded tinytest.Suite
---@param filter fun(name: string): boolean
local function print_names(loaded, filter)
  for _, name in ipairs(type(loaded.list) == "function" and loaded:list() or {}) do
    if filter(name) then
      term.println(name)
    end
  end
end

---@class tinytest.Summary
---@field total integer
---@field passed integer
---@field failed integer
---@field skipped integer
---@field suites { spec: string, result?: tinytest.Result, load_error?: tinytest.Error }[]

---Loads and runs each spec in turn, reporting on the console.
---@param specs string[] files or module names
---@param opts? { only?: string, fail_fast?: boolean, list?: boolean }
---@return tinytest.Summary
function tinytest.run(specs, opts)
  if not is_spec_list(specs) then
    error("run: specs must be array of file/module strings", 2)
  end
  opts = known_options("tinytest.run", opts or {}, "only fail_fast list")
  local function filter(name)
    return name:find(opts.only or "", 1, true) ~= nil
  end

  local report = console.new(term)
  local summary = { total = 0, passed = 0, failed = 0, skipped = 0, suites = {} }
  for _, spec in ipairs(specs) do
    local entry = { spec = spec }
    table.insert(summary.suites, entry)
    local ok, loaded = pcall(load_suite, spec)
    if not ok then
      entry.load_error = { phase = "load", message = tostring(loaded) }
      summary.failed = summary.failed + 1
      report.load_failure(spec, entry.load_error)
    elseif opts.list then
      print_names(loaded, filter)
    else
      entry.result = loaded:run({ reporter = report.event, filter = filter, fail_fast = opts.fail_fast })
      for _, count in ipairs({ "total", "passed", "failed", "skipped" }) do
        summary[count] = summary[count] + (entry.result[count] or 0)
      end
      report.failures(entry.result.suite or spec, entry.result.failures or {})
    end
    if opts.fail_fast and summary.failed > 0 then
      break
    end
  end
  if not opts.list then
    report.totals(summary)
  end
  return summary
end

return tinytest
