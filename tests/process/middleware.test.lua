local async = require("ward.async")
local process = require("ward.process")

local t = require("wardlib.test.tinytest").new({ name = "process: middleware" })
local cmd = process.cmd

local function append(word)
  return function(spec)
    table.insert(spec.argv, word)
  end
end

local function said(command)
  return (command or cmd("echo")):output().stdout
end

t:after_each(function()
  repeat
  until not process.pop_middleware()
end)

t:test("functions apply oldest first, when the command starts", function()
  local echo = cmd("echo")
  t:deep_eq({ process.push_middleware(append("a")), process.push_middleware(append("b")) }, { 1, 2 })
  t:eq(said(echo), "a b\n")
  t:eq(echo:spawn():stdout_lines():wait(), "a b")
  t:eq(process.pop_middleware(), true)
  t:eq(said(echo), "a\n")
  t:deep_eq({ process.pop_middleware(), process.pop_middleware() }, { true, false })
  t:deep_eq(echo:argv(), { "echo" })
end)

t:test("pop_middleware can remove an older entry", function()
  local depth = process.push_middleware(append("a"))
  process.push_middleware(append("b"))
  t:deep_eq({ process.pop_middleware(3), process.pop_middleware(0), process.pop_middleware(depth) }, {
    false, false, true,
  })
  t:eq(said(), "b\n")
end)

t:test("a command's own middleware comes after the task's, for its stages alone", function()
  process.push_middleware(append("task"))
  t:eq(said(cmd("echo"):middleware(append("a")):middleware(append("b"))), "task a b\n")
  local second = cmd("sh", "-c", 'cat; echo "$@"', "sh")
  t:eq(said(cmd("echo"):middleware(append("own")) | second), "task own\ntask\n")
  t:eq(said((cmd("echo") | second):middleware(append("both"))), "task both\ntask both\n")
end)

t:test("the spec given, and what is taken back", function()
  local seen = {}
  local function record(spec)
    seen[#seen + 1] = spec
  end
  said(cmd("true", 1):middleware(record))
  t:deep_eq(seen[1], { argv = { "true", "1" }, env = {} })
  local show = cmd("sh", "-c", 'echo "$A $B $(pwd)"'):env("A", "a"):cwd("/")
  local function replace()
    return { env = { B = "b", C = 1 } }
  end
  t:eq(said(show:middleware(replace):middleware(record)), "a b /\n")
  t:deep_eq(seen[2], { argv = show:argv(), cwd = "/", env = { A = "a", B = "b" } })
  t:eq(said(show:middleware(function(spec) spec.cwd, spec.env.A = "/dev", nil end)), "a  /dev\n")
end)

t:test("bad results raise", function()
  for _, case in ipairs({
    { false, "middleware must return table or nil" },
    { "x", "middleware must return table or nil" },
    { { argv = {} }, "argv must not be empty" },
    { { argv = { "echo", 1 } }, "must be string" },
    { { argv = "echo" }, "argv" },
    { { cwd = {} }, "cwd" },
    { { env = "A=1" }, "env" },
  }) do
    t:raises(function() said(cmd("echo"):middleware(function() return case[1] end)) end, case[2])
  end
  t:raises(function() process.push_middleware("sudo") end, "expected function")
end)

t:test("an error reaches the caller before any stage starts", function()
  local marker = require("tests.support").tempdir(t) .. "/started"
  local problem = {}
  local pipeline = cmd("touch", marker) | cmd("cat"):middleware(function()
    cmd("sleep", 0.05):run()
    error(problem)
  end)
  t:eq(select(2, pcall(pipeline.run, pipeline)), problem)
  t:falsy(require("ward.fs").is_exists(marker))
end)

t:test("each task has a stack of its own", function()
  process.push_middleware(append("shared"))
  local task = async.spawn(function()
    process.push_middleware(append("task"))
    return said()
  end)
  process.push_middleware(append("main"))
  t:eq(task:wait(), "shared task\n")
  t:eq(said(), "shared main\n")
end)

return t
