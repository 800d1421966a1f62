local fs = require("ward.fs")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tinytest.run and the runner" })

local SUITE = [[
local t = require("wardlib.test.tinytest").new({ name = %q })
t:test("good", function() end)
t:test("other", function() %s end)
return t
]]

local function write_suite(directory, name, body)
  local path = fs.join(directory, name)
  fs.mkdir(fs.dirname(path), { recursive = true })
  t:ok(fs.write(path, SUITE:format(name, body or "")).ok)
  return path
end

-- Calls `fn` with a fresh copy of `module` that prints to the returned transcript; "!" marks stderr.
local function transcript(module, fn, terminal)
  local lines = {}
  local function printer(mark)
    return function(...) table.insert(lines, mark .. table.concat({ ... }, "\t")) end
  end
  local term = {
    println = printer(""), eprintln = printer("!"), ansi = require("ward.term").ansi,
    isatty = function(stream) return stream == terminal end,
  }
  local result
  support.with_modules({ ["ward.term"] = term, ["wardlib.test.tinytest"] = false, [module] = false }, function()
    result = fn((require(module)))
  end)
  return result, (table.concat(lines, "\n"):gsub("%d%.%d%d%d%d%ds  \t", "TIME\t"))
end

local function run(specs, opts, terminal)
  return transcript("wardlib.test.tinytest", function(tinytest) return tinytest.run(specs, opts) end, terminal)
end

local function command(...)
  local args = { ... }
  return transcript("wardlib.test.runner", function(runner) return runner(args) end)
end

t:test("run prints each case, the failures and the totals", function()
  local file = write_suite(support.tempdir(t), "a.lua", "error('boom', 0)")
  local summary, text = run({ file })
  t:eq(text, table.concat({
    "== RUN a.lua (planned 2) ==", " ✔ OK\tTIME\tgood", "! ✘ FAIL\tTIME\tother", "!\tphase:\ttest", "!\tmsg:\tboom", "",
    "!Failures in a.lua:", "! -\tother\t[test]", "!\tboom", "TOTAL:\t2", "PASS:\t1", "FAIL:\t1",
  }, "\n"))
  t:deep_eq({ summary.total, summary.passed, summary.failed, summary.skipped }, { 2, 1, 1, 0 })
  t:deep_eq({ summary.suites[1].spec, summary.suites[1].result.suite }, { file, "a.lua" })
end)

t:test("only the stream that is a terminal gets colour", function()
  local _, text = run({ write_suite(support.tempdir(t), "a.lua", "error('boom')") }, nil, "stdout")
  t:assert_contains(text, "\27[32m ✔ OK\27[0m")
  t:assert_contains(text, "! ✘ FAIL\tTIME\tother")
end)

t:test("skips are shown, with their reason", function()
  local _, text = run({ write_suite(support.tempdir(t), "a.lua", "t:skip('no disk')") }, { only = "the" })
  t:assert_contains(text, "SKIP\tgood\nSKIP\tother\t(no disk)\n\nTOTAL:\t0\nSKIP:\t2")
end)

t:test("a spec is a file or a module, giving a suite or a function", function()
  local function build(tinytest)
    local suite = tinytest.new()
    suite:before_all(function() error("early", 0) end)
    return suite
  end
  support.with_modules({ ["some.suite"] = build }, function()
    local summary, text = run({ "some.suite" })
    t:eq(summary.failed, 1)
    t:assert_contains(text, "!BAIL \tsuite\n!\tphase:\tbefore_all\n!\tmsg:\tearly")
  end)
  for _, specs in ipairs({ {}, { 1 }, "a.lua" }) do
    t:raises(function() run(specs) end, "run: specs must be array of file/module strings")
  end
end)

t:test("a load failure counts and the run goes on", function()
  local directory = support.tempdir(t)
  fs.write(directory .. "/nothing.lua", "return 1")
  local summary, text = run({ directory .. "/gone.lua", directory .. "/nothing.lua", write_suite(directory, "a.lua") })
  t:deep_eq({ summary.total, summary.failed, summary.suites[1].load_error.phase }, { 2, 2, "load" })
  t:assert_contains(text, "!FAILED to load:\t" .. directory .. "/gone.lua\n!  \tloadfile failed: ")
  t:eq(summary.suites[2].load_error.message, "test file must return a tinytest suite (tinytest.new(...))")
end)

t:test("the runner searches directories, sorted and once each, but not .git or node_modules", function()
  local directory = support.tempdir(t)
  for _, name in ipairs({ "sub/b.test.lua", "helper.lua", ".git/c.test.lua", "sub/node_modules/d.test.lua" }) do
    write_suite(directory, name)
  end
  local code, text = command(directory .. "/sub/", directory, write_suite(directory, "a.test.lua"))
  t:eq(code, 0)
  t:match(text, "^Discovered 2 test file%(s%)%.\n== RUN a.test.lua .*== RUN sub/b.test.lua ")
  t:match(select(2, command(directory .. "/h*.lua")), "^Discovered 1 .*== RUN helper.lua")
end)

t:test("without words the runner searches the working directory, plus --pattern", function()
  local directory = support.tempdir(t)
  write_suite(directory, "sub/a.test.lua")
  write_suite(directory, "spec")
  fs.cd(directory, function()
    t:match(select(2, command()), "^Discovered 1 ")
    t:match(select(2, command("--pattern", "sp*")), "^Discovered 2 .*PASS:\t4")
    t:match(select(2, command("--pattern=sp*", "sub")), "^Discovered 1 ")
  end)
end)

t:test("--fail-fast stops the whole run, --only filters and --list runs nothing", function()
  local directory = support.tempdir(t)
  write_suite(directory, "a.test.lua", "error('boom')")
  write_suite(directory, "b.test.lua")
  local code, text = command("--fail-fast", directory)
  t:deep_eq({ code, text:find("b.test.lua", 1, true) }, { 1 })
  t:eq(command("--only", "good", directory), 0)
  t:deep_eq({ command(directory, "--list") }, { 0, "Discovered 2 test file(s).\ngood\nother\ngood\nother" })
end)

t:test("no files, a mistyped name or a bad flag fails", function()
  local directory = support.tempdir(t)
  t:deep_eq({ command(directory, "gone.lua") },
    { 1, "!No test files found.\n!Patterns: " .. directory .. ", gone.lua" })
  fs.cd(directory, function()
    t:deep_eq({ command("--pattern", "x*") }, { 1, "!No test files found.\n!Patterns: **/*.test.lua, x*" })
  end)
  local code, text = command(write_suite(directory, "a.lua"), "gone.lua")
  t:eq(code, 1)
  t:assert_contains(text, "no such file or directory: gone.lua")
  t:deep_eq({ command("--only") }, { 1, "!ward test: --only requires a value" })
  t:deep_eq({ command("--pattern", "") }, { 1, "!ward test: --pattern requires a value" })
  t:assert_contains(select(2, command("--fial-fast")), "unknown option '--fial-fast'")
end)

t:test("process.exit fails the case that calls it, and the run goes on", function()
  local directory = support.tempdir(t)
  write_suite(directory, "a.test.lua", "require('ward.process').exit(0)")
  write_suite(directory, "b.test.lua")
  local code, text = command(directory)
  t:eq(code, 1)
  t:match(text, "process.exit%(0%) was called during a test run.*PASS:\t3")
end)

return t
