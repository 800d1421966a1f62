-- A suite: its cases and hooks, and how they run.

local Assertions = require("wardlib.test.assertions")
local known_options = require("wardlib.util.known_options")
local skip = require("wardlib.test.skip")

---@alias tinytest.Host { now: function, strings: table, tables: table }
---@alias tinytest.Error { phase: string, message: string }

---@class tinytest.Outcome
---@field name string
---@field ok boolean
---@field skipped boolean
---@field reason? string what `t:skip` was given
---@field duration? number seconds
---@field error? tinytest.Error

---@class tinytest.Result
---@field suite string
---@field planned integer
---@field total integer
---@field passed integer
---@field failed integer
---@field skipped integer
---@field started_at userdata
---@field finished_at userdata
---@field tests tinytest.Outcome[]
---@field failures { name: string, error: tinytest.Error }[]
---@field bailed boolean
---@field bail_error? tinytest.Error

---@class tinytest.Suite: tinytest.Assertions
---@field name string
---@field before_all fun(self: tinytest.Suite, fn: function)
---@field after_all fun(self: tinytest.Suite, fn: function)
---@field before_each fun(self: tinytest.Suite, fn: function)
---@field after_each fun(self: tinytest.Suite, fn: function)
---@field package cases { name: string, body: function }[]
---@field package hooks table<string, function>
---@field package cleanups function[]
local Suite = setmetatable({}, { __index = Assertions })
Suite.__index = Suite

---@param name string
---@param body function
function Suite:test(name, body)
  if type(name) ~= "string" or name == "" then
    error("test name must be non-empty string", 2)
  elseif type(body) ~= "function" then
    error("test body must be function", 2)
  end
  table.insert(self.cases, { name = name, body = body })
end

for _, phase in ipairs({ "before_all", "after_all", "before_each", "after_each" }) do
  Suite[phase] = function(self, hook)
    if type(hook) ~= "function" then
      error(phase .. " hook must be function", 2)
    end
    self.hooks[phase] = hook
  end
end

---Adds a function to call once when the suite ends, after `after_all`; the last one added runs first.
---@param fn function
function Suite:cleanup(fn)
  if type(fn) ~= "function" then
    error("cleanup must be function", 2)
  end
  table.insert(self.cleanups, fn)
end

---Ends the running case as skipped; in `before_all`, skips every case.
---@param reason? string
function Suite.skip(_, reason)
  skip.raise(tostring(reason or "no reason given"))
end

---@return string[]
function Suite:list()
  local names = {}
  for index, case in ipairs(self.cases) do
    names[index] = case.name
  end
  return names
end

---@param phase string
---@param fn? function
---@return tinytest.Error? failure
---@return string? skip_reason
local function attempt(phase, fn)
  if not fn then
    return nil
  end
  local ok, raised = pcall(fn)
  if ok or skip.reason(raised) then
    return nil, not ok and skip.reason(raised) or nil
  end
  return { phase = phase, message = tostring(raised) }
end

---@param name string
---@param reason? string
---@return tinytest.Outcome
local function skipped(name, reason)
  return { name = name, ok = true, skipped = true, reason = reason }
end

---@param self tinytest.Suite
---@param case { name: string, body: function }
---@return tinytest.Outcome
local function run_case(self, case)
  local started = self.host.now()
  local failure, skip_reason = attempt("before_each", self.hooks.before_each)
  if not failure and not skip_reason then
    failure, skip_reason = attempt("test", case.body)
  end
  local late = attempt("after_each", self.hooks.after_each)
  if failure and late then
    failure.message = failure.message .. "\n(after_each) " .. late.message
  end
  failure = failure or late
  if skip_reason and not failure then
    return skipped(case.name, skip_reason)
  end
  local measured, seconds = pcall(function()
    return (self.host.now() - started):seconds()
  end)
  local duration = measured and seconds or nil
  return { name = case.name, ok = not failure, skipped = false, duration = duration, error = failure }
end

---@param result tinytest.Result
---@param outcome tinytest.Outcome
local function record(result, outcome)
  table.insert(result.tests, outcome)
  local count = outcome.skipped and "skipped" or outcome.ok and "passed" or "failed"
  result[count] = result[count] + 1
  if not outcome.ok then
    table.insert(result.failures, { name = outcome.name, error = outcome.error })
  end
end

---@alias tinytest.RunOptions { reporter?: fun(event: table), filter?: (fun(name: string): any), fail_fast?: boolean }

---@param opts? tinytest.RunOptions
---@return tinytest.Result
function Suite:run(opts)
  opts = known_options("Suite:run", opts or {}, "reporter filter fail_fast")
  local result = {
    suite = self.name, planned = #self.cases, total = 0, passed = 0, failed = 0, skipped = 0,
    started_at = self.host.now(), tests = {}, failures = {}, bailed = false,
  }
  local function emit(kind, fields)
    if opts.reporter then
      local event = { kind = kind, suite = self.name }
      for key, value in pairs(fields) do
        event[key] = value
      end
      opts.reporter(event)
    end
  end
  local function finish_with(fn)
    local failure = attempt("after_all", fn)
    if failure then
      record(result, { name = "<after_all>", ok = false, skipped = false, error = failure })
      emit("suite_error", { error = failure })
    end
  end

  emit("suite_start", { planned = result.planned })
  local bail_error, skip_reason = attempt("before_all", self.hooks.before_all)
  if bail_error then
    result.bailed, result.bail_error, result.failed = true, bail_error, 1
    emit("suite_bail", { error = bail_error })
  else
    for _, case in ipairs(self.cases) do
      local outcome
      if skip_reason or (opts.filter and not opts.filter(case.name)) then
        outcome = skipped(case.name, skip_reason)
      else
        emit("test_start", { name = case.name })
        outcome = run_case(self, case)
      end
      result.total = result.total + (outcome.skipped and 0 or 1)
      record(result, outcome)
      emit("test_end", outcome)
      if opts.fail_fast and not outcome.ok then
        break
      end
    end
    finish_with(not skip_reason and self.hooks.after_all or nil)
  end
  while #self.cleanups > 0 do
    finish_with(table.remove(self.cleanups))
  end

  result.finished_at = self.host.now()
  emit("suite_end", {
    total = result.total, passed = result.passed, failed = result.failed, skipped = result.skipped,
    bailed = result.bailed,
  })
  return result
end

local suite = {}

---@param name string
---@param host tinytest.Host
---@return tinytest.Suite
function suite.new(name, host)
  return setmetatable({ name = name, host = host, cases = {}, hooks = {}, cleanups = {} }, Suite)
end

return suite
