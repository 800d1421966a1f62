local support = require("tests.support")
local task = require("wardlib.tools.task")

local t = require("wardlib.test.tinytest").new({ name = "tools.task" })

local function nothing() end
local function boom()
  error("boom", 0)
end

local function graph(deps_by_name, opts)
  local runner = task.runner(opts)
  for name, deps in pairs(deps_by_name) do
    runner:define(name, name == "bad" and boom or nothing, { deps = deps })
  end
  return runner
end

local function outcomes(report)
  local words = {}
  for index, entry in ipairs(report.results) do
    words[index] = entry.name .. "=" .. (entry.reason or entry.status)
  end
  return table.concat(words, " ")
end

local function entry_for(body, meta)
  local _, report = task.runner():define("a", body, meta):run("a")
  local entry = report.results[1]
  t:ok(entry.duration >= 0)
  entry.name, entry.duration = nil, nil
  return entry
end

t:test("define, get and list", function()
  local meta = { desc = "B", deps = { "a" } }
  local runner = task.runner():define("b", nothing, meta):define("a", nothing)
  t:eq(getmetatable(runner), task.Runner)
  t:eq(runner:get("b").meta, meta)
  t:deep_eq({ runner:get("a"), runner:get("c") }, { { name = "a", fn = nothing, meta = {}, idx = 2 } })
  t:deep_eq(runner:list(), { { name = "b", desc = "B", deps = { "a" } }, { name = "a", deps = {} } })
  t:ok(runner:list()[1].deps ~= meta.deps)
end)

t:test("plans depth first, each task once, ignoring faults it does not reach", function()
  local runner = graph({ a = {}, b = { "a" }, c = { "a" }, d = { "c", "b" }, e = { "e" } }, { default = "b" })
  t:deep_eq({ runner:plan({ "d", "a" }) }, { true, { "a", "c", "b", "d" } })
  t:deep_eq({ runner:plan() }, { true, { "a", "b" } })
  t:deep_eq({ task.runner():plan() }, { true, {} })
end)

t:test("a long chain plans", function()
  local runner = task.runner():define("0", nothing)
  for index = 1, 3000 do
    runner:define(tostring(index), nothing, { deps = { tostring(index - 1) } })
  end
  t:eq(#select(2, runner:plan("3000")), 3001)
end)

t:test("planning faults are returned, and nothing runs", function()
  local runner = graph({ top = { "x" }, x = { "y" }, y = { "x" }, me = { "me" }, lost = { "z" } }, { on_event = boom })
  t:deep_eq({ runner:run({ "top", "no" }) },
    { false, { code = "unknown_task", message = "unknown task: no", name = "no" } })
  t:deep_eq(select(2, runner:run("lost")),
    { code = "unknown_dep", message = "unknown dependency: z (required by lost)", name = "lost", dep = "z" })
  t:deep_eq(select(2, runner:plan("top")),
    { code = "cycle", message = "dependency cycle detected: x -> y -> x", name = "x" })
  t:eq(select(2, runner:plan("me")).message, "dependency cycle detected: me -> me")
end)

t:test("what a body returns decides its entry", function()
  local function returning(value)
    return entry_for(function() return value, "ignored" end)
  end
  t:deep_eq(returning(nil), { status = "ok", result = { status = "ok" } })
  t:deep_eq(returning(true), { status = "ok", result = { status = "ok" } })
  t:deep_eq(returning(false), { status = "ok", value = false, result = { status = "ok", value = false } })
  t:deep_eq(returning({ status = 1 }).value, { status = 1 })
  t:deep_eq(returning({ status = "skip", reason = 1 }),
    { status = "skip", reason = 1, result = { status = "skip", reason = 1 } })
  t:deep_eq(returning({ status = "error", error = { 2 } }).error, { 2 })
  local odd = { status = "fine", n = 1 }
  t:deep_eq({ returning(odd).result, odd.status }, { { status = "ok", n = 1 }, "fine" })
  t:deep_eq(entry_for(boom), { status = "error", error = "boom" })
  t:deep_eq(entry_for(boom, { when = nothing }), { status = "skip", reason = "when_false" })
  t:deep_eq(entry_for(nothing, { when = boom }), { status = "error", error = "task when() failed: boom" })
end)

t:test("a failure holds back its dependents alone; a skip holds back none", function()
  local runner = graph({ bad = {}, next = { "bad" }, last = { "next" }, free = { "idle" } })
  runner:define("idle", boom, { when = nothing })
  local ok, report = runner:run({ "last", "free" })
  t:eq(outcomes(report), "bad=error next=dep_failed last=dep_failed idle=when_false free=ok")
  t:deep_eq({ ok, report.ok, report.total, report.passed, report.skipped, report.failed }, { false, false, 5, 1, 3, 1 })
  local _, stopped = runner:run({ "last", "free" }, nil, { fail_fast = true })
  t:deep_eq({ outcomes(stopped), stopped.total }, { "bad=error", 5 })
  t:eq(outcomes(select(2, runner:run("next", nil, { dry_run = true }))), "bad=dry_run next=dry_run")
end)

t:test("bodies share ctx and get the report, which answers to the runner's methods", function()
  local ctx, runner = {}, graph({ a = {} })
  runner:define("b", function(shared, run)
    shared.seen = { run.passed, run.plan[2], #run:list(), run:get("a").name, select(2, run:plan("a")), (run:run("a")) }
    shared.run = run
  end, { deps = { "a" }, when = function(shared) return shared == ctx end })
  t:eq(select(2, runner:run("b", ctx)), ctx.run)
  t:deep_eq(ctx.seen, { 1, "b", 2, "a", { "a" }, true })
end)

t:test("events, without a clock", function()
  local events, runner = {}, graph({ a = {} }, { on_event = boom })
  t:raises(function() runner:run("a") end, "boom")
  support.with_modules({ ["ward.time"] = {} }, function()
    runner:run("a", nil, { on_event = function(event) table.insert(events, event) end })
  end)
  local entry = { name = "a", status = "ok", result = { status = "ok" } }
  t:deep_eq(events, {
    { kind = "runner_start", requested = { "a" }, plan = { "a" } },
    { kind = "task_start", name = "a", index = 1, total = 1 },
    { kind = "task_end", name = "a", status = "ok", result = entry },
    { kind = "runner_end", ok = true, failed = 0, skipped = 0, results = { entry } },
  })
end)

t:test("mistakes raise", function()
  local runner = graph({ a = {} })
  for _, case in ipairs({
    { "opts must be table", "run", "a", {}, 1 },
    { "ctx must be table", "run", "a", 1 },
    { "task names must be string or string[]: no task was named and no default is set", "run" },
    { "task names must be string or string[]", "run", {} },
    { "task names must be string or string[]", "plan", { "a", 1 } },
    { "task name must be non-empty string", "define", "" },
    { "task body must be function", "define", "b" },
    { "task already defined: a", "define", "a", nothing },
    { "task meta must be table", "define", "b", nothing, 1 },
    { "task meta.deps must be string[]", "define", "b", nothing, { deps = "a" } },
    { "task meta.deps must be string[]", "define", "b", nothing, { deps = { a = true } } },
    { "task meta.deps must contain non-empty strings", "define", "b", nothing, { deps = { "" } } },
    { "task meta.desc must be string", "define", "b", nothing, { desc = 1 } },
    { "task meta.when must be function", "define", "b", nothing, { when = true } },
  }) do
    t:raises(function() runner[case[2]](runner, table.unpack(case, 3)) end, case[1])
  end
  t:raises(function() task.runner(1) end, "opts must be table")
end)

return t
