-- Runs named steps one at a time, dependencies first, and returns a report. It never prints or exits.

local copy = require("wardlib.util.copy")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local make_plan = require("wardlib.tools.task.plan")
local perform = require("wardlib.tools.task.perform")
local raise = require("wardlib.util.raise")

local time = require("wardlib.util.live")("ward.time")

---@alias task.Body fun(ctx: table, run: task.Report): any
---@alias task.Meta { desc?: string, deps?: string[], when?: task.Body }
---@alias task.Task { name: string, fn: task.Body, meta: task.Meta, idx: integer }

---@class task.Report
---@field ok boolean
---@field requested string[]
---@field plan string[]
---@field total integer
---@field passed integer
---@field skipped integer
---@field failed integer
---@field results task.Entry[]

---@class task.Runner
---@field package by_name table<string, task.Task>
---@field package in_order task.Task[]
---@field package default? string
---@field package on_event? fun(event: table)
local Runner = {}
Runner.__index = Runner

local BAD_NAMES = "task names must be string or string[]"
local COUNTERS = { ok = "passed", skip = "skipped", error = "failed" }

---@param value any
---@return boolean
local function is_name(value)
  return type(value) == "string" and value ~= ""
end

---@param meta task.Meta
local function check_meta(meta)
  expect.optional(meta.desc, "string", "task meta.desc must be string")
  expect.optional(meta.when, "function", "task meta.when must be function")
  local deps = expect.optional(meta.deps, "table", "task meta.deps must be string[]") or {}
  -- A map, or a list with a hole, would lose dependencies without a word.
  for key in pairs(deps) do
    if math.type(key) ~= "integer" or key < 1 or key > #deps then
      raise("task meta.deps must be string[]")
    end
  end
  for index = 1, #deps do
    if not is_name(deps[index]) then
      raise("task meta.deps must contain non-empty strings")
    end
  end
end

---@param name string
---@param fn task.Body
---@param meta? task.Meta
---@return task.Runner
function Runner:define(name, fn, meta)
  if not is_name(name) then
    raise("task name must be non-empty string")
  end
  expect.type(fn, "function", "task body must be function")
  if self.by_name[name] then
    raise("task already defined: " .. name)
  end
  meta = expect.optional(meta, "table", "task meta must be table") or {}
  check_meta(known_options("Runner:define", meta, "desc deps when"))
  local task = { name = name, fn = fn, meta = meta, idx = #self.in_order + 1 }
  self.by_name[name], self.in_order[task.idx] = task, task
  return self
end

---@param name string
---@return task.Task?
function Runner:get(name)
  return self.by_name[name]
end

---@return { name: string, desc?: string, deps: string[] }[]
function Runner:list()
  local listed = {}
  for index, task in ipairs(self.in_order) do
    listed[index] = { name = task.name, desc = task.meta.desc, deps = copy.array(task.meta.deps or {}) }
  end
  return listed
end

---@param names any
---@return string[]
local function name_list(names)
  local list = type(names) == "table" and copy.array(names) or { names }
  for index = 1, math.max(1, #list) do
    expect.type(list[index], "string", BAD_NAMES)
  end
  return list
end

---@param names? string|string[] default: the runner's default task
---@return boolean ok
---@return string[]|task.PlanError
function Runner:plan(names)
  if names == nil and self.default == nil then
    return true, {}
  end
  return make_plan(self.by_name, name_list(names == nil and self.default or names))
end

---A report that also answers to the runner's methods, since bodies get it as their second argument.
---@param runner task.Runner
---@param requested string[]
---@param plan string[]
---@return task.Report
local function new_report(runner, requested, plan)
  local methods = {}
  for _, name in ipairs({ "define", "get", "list", "run" }) do
    methods[name] = function(_, ...)
      return runner[name](runner, ...)
    end
  end
  -- `plan` is both a field of the report and a method of the runner.
  setmetatable(plan, {
    __call = function(_, _, names)
      return runner:plan(names)
    end,
  })
  return setmetatable({
    ok = true, requested = requested, plan = plan, total = #plan, passed = 0, skipped = 0, failed = 0, results = {},
  }, { __index = methods })
end

---@return fun(): number? seconds nil when there is no clock
local function stopwatch()
  local running, started = pcall(function()
    return time.instant_now()
  end)
  return function()
    local measured, seconds = pcall(function()
      return (time.instant_now() - started):seconds()
    end)
    return running and measured and seconds or nil
  end
end

---@param task task.Task
---@param broken table<string, boolean>
---@return boolean
local function depends_on_any(task, broken)
  for _, dep in ipairs(task.meta.deps or {}) do
    if broken[dep] then
      return true
    end
  end
  return false
end

---@param names? string|string[] default: the runner's default task
---@param ctx? table shared by all bodies
---@param opts? { dry_run?: boolean, fail_fast?: boolean, on_event?: fun(event: table) }
---@return boolean ok
---@return task.Report|task.PlanError
function Runner:run(names, ctx, opts)
  ctx = expect.optional(ctx, "table", "ctx must be table") or {}
  opts = expect.optional(opts, "table", "opts must be table") or {}
  known_options("Runner:run", opts, "dry_run fail_fast on_event")
  local emit = expect.optional(opts.on_event, "function", "on_event must be function") or self.on_event
    or function() end
  if names == nil and self.default == nil then
    raise(BAD_NAMES .. ": no task was named and no default is set")
  end
  local requested = name_list(names == nil and self.default or names)
  local planned, plan = make_plan(self.by_name, requested)
  if not planned then
    return false, plan
  end

  local report, broken = new_report(self, requested, plan), {}
  emit({ kind = "runner_start", requested = requested, plan = plan })
  for index, name in ipairs(plan) do
    emit({ kind = "task_start", name = name, index = index, total = report.total })
    local task, elapsed = self.by_name[name], stopwatch()
    local blocked = depends_on_any(task, broken)
    local skip_reason = opts.dry_run and "dry_run" or blocked and "dep_failed"
    local entry = skip_reason and { status = "skip", reason = skip_reason } or perform(task, ctx, report)
    entry.name, entry.duration = name, elapsed()
    broken[name] = blocked or entry.status == "error"

    table.insert(report.results, entry)
    report[COUNTERS[entry.status]] = report[COUNTERS[entry.status]] + 1
    report.ok = report.failed == 0
    emit({ kind = "task_end", name = name, status = entry.status, duration = entry.duration, result = entry })
    if opts.fail_fast and not report.ok then
      break
    end
  end
  emit({
    kind = "runner_end", ok = report.ok, failed = report.failed, skipped = report.skipped, results = report.results,
  })
  return report.ok, report
end

local task = { Runner = Runner }

---@param opts? { default?: string, on_event?: fun(event: table) }
---@return task.Runner
function task.runner(opts)
  opts = expect.optional(opts, "table", "opts must be table") or {}
  known_options("task.runner", opts, "default on_event")
  local on_event = expect.optional(opts.on_event, "function", "on_event must be function")
  return setmetatable({ by_name = {}, in_order = {}, default = opts.default, on_event = on_event }, Runner)
end

return task
