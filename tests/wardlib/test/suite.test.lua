local support = require("tests.support")
local tinytest = require("wardlib.test.tinytest")

local t = tinytest.new({ name = "tinytest suites" })

local function nothing() end
local function raising(message)
  return function() error(message, 0) end
end

-- A suite whose hooks and cases write their names to a log.
local function logging_suite(bodies)
  local suite, log = tinytest.new({ name = "s" }), {}
  local function logged(name)
    return function()
      table.insert(log, name)
      return (bodies[name] or nothing)(suite)
    end
  end
  suite:test("one", logged("one"))
  for _, hook in ipairs({ "before_all", "before_each", "after_each", "after_all" }) do
    suite[hook](suite, raising("replaced"))
    suite[hook](suite, logged(hook))
  end
  suite:test("two", logged("two"))
  return suite, function() return table.concat(log, " ") end
end

local function counts(result)
  return { result.total, result.passed, result.failed, result.skipped }
end

local function events_of(suite, opts)
  local events = {}
  opts = opts or {}
  opts.reporter = function(event)
    event.duration = nil
    table.insert(events, event)
  end
  return events, suite:run(opts)
end

t:test("arguments are checked", function()
  local suite = tinytest.new()
  t:eq(suite.name, "suite")
  t:raises(function() suite:test("", nothing) end, "test name must be non-empty string")
  t:raises(function() suite:test("a") end, "test body must be function")
  t:raises(function() suite:before_each("a") end, "before_each hook must be function")
  t:raises(function() suite:cleanup("a") end, "cleanup must be function")
end)

t:test("hooks surround the cases", function()
  local suite, log = logging_suite({})
  t:deep_eq(suite:list(), { "one", "two" })
  local result = suite:run()
  t:eq(log(), "before_all before_each one after_each before_each two after_each after_all")
  t:deep_eq({ result.suite, result.planned, result.bailed, counts(result) }, { "s", 2, false, { 2, 2, 0, 0 } })
  t:ok(result.started_at <= result.finished_at)
  t:ok(result.tests[1].duration >= 0)
end)

t:test("events tell the run, and a filtered case has no hooks", function()
  local suite, log = logging_suite({ two = raising("no") })
  local events, result = events_of(suite, { filter = function(name) return name == "two" end })
  local failure = { phase = "test", message = "no" }
  t:deep_eq(events, {
    { kind = "suite_start", suite = "s", planned = 2 },
    { kind = "test_end", suite = "s", name = "one", ok = true, skipped = true },
    { kind = "test_start", suite = "s", name = "two" },
    { kind = "test_end", suite = "s", name = "two", ok = false, skipped = false, error = failure },
    { kind = "suite_end", suite = "s", total = 1, passed = 0, failed = 1, skipped = 1, bailed = false },
  })
  t:deep_eq(result.tests[1], { name = "one", ok = true, skipped = true })
  t:deep_eq(result.failures, { { name = "two", error = failure } })
  t:eq(log(), "before_all before_each two after_each after_all")
end)

t:test("a failing before_all bails and counts as one failure", function()
  local suite, log = logging_suite({ before_all = raising("early") })
  local events, result = events_of(suite)
  t:eq(log(), "before_all")
  t:deep_eq({ result.bailed, result.bail_error }, { true, { phase = "before_all", message = "early" } })
  t:deep_eq({ counts(result), counts(events[3]), events[2].kind }, { { 0, 0, 1, 0 }, { 0, 0, 1, 0 }, "suite_bail" })
end)

t:test("failures of per-case hooks fail the case", function()
  local suite, log = logging_suite({ before_each = raising("a"), after_each = raising("b") })
  t:deep_eq(suite:run({ fail_fast = true }).failures,
    { { name = "one", error = { phase = "before_each", message = "a\n(after_each) b" } } })
  t:eq(log(), "before_all before_each after_each after_all")
  t:eq(logging_suite({ after_each = raising("b") }):run().tests[1].error.phase, "after_each")
end)

t:test("a failing after_all adds a pseudo-case", function()
  local events, result = events_of((logging_suite({ after_all = raising("late") })))
  t:deep_eq(counts(result), { 2, 2, 1, 0 })
  t:deep_eq({ result.tests[3].name, result.failures[1].error.phase }, { "<after_all>", "after_all" })
  t:eq(events[#events - 1].kind, "suite_error")
end)

t:test("an error that is nil or false still fails", function()
  t:eq(logging_suite({ one = raising(nil), two = raising(false) }):run().failed, 2)
end)

t:test("skip ends a case, also from inside raises", function()
  local suite, log = logging_suite({
    one = function(s) s:skip("why") end,
    two = function(s) s:raises(function() s:skip("inner") end) end,
  })
  local result = suite:run()
  t:deep_eq(counts(result), { 0, 0, 0, 2 })
  t:deep_eq(result.tests[1], { name = "one", ok = true, skipped = true, reason = "why" })
  t:assert_contains(log(), "one after_each")
end)

t:test("skip in before_all skips every case", function()
  local suite, log = logging_suite({ before_all = function(s) s:skip("why") end })
  t:deep_eq(counts(suite:run()), { 0, 0, 0, 2 })
  t:eq(log(), "before_all")
end)

t:test("cleanups run newest first, even after a bail or a failed one", function()
  local suite, order = logging_suite({ before_all = raising("early") }), {}
  suite:cleanup(function() table.insert(order, "old") end)
  suite:cleanup(raising("stuck"))
  suite:cleanup(function() table.insert(order, "new") end)
  t:eq(suite:run().failed, 2)
  t:deep_eq(order, { "new", "old" })
end)

t:test("a suite works while ward modules are faked", function()
  support.with_modules({ ["ward.time"] = {}, ["ward.term"] = {}, ["ward.helpers.string"] = {} }, function()
    local result = logging_suite({ one = function(s) s:ok(s:contains("ab", "b")) end }):run()
    t:deep_eq({ result.passed, type(result.tests[1].duration) }, { 2, "number" })
  end)
end)

return t
