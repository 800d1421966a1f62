local async = require("ward.async")
local convert = require("ward.convert")
local fs = require("ward.fs")
local wio = require("ward.io")
local process = require("ward.process")
local sh = require("ward.script")
local time = require("ward.time")
local helpers = require("tests.process.helpers")

local t = require("wardlib.test.tinytest").new({ name = "script: commands" })

local function raises(fragment, fn, ...)
  local args = table.pack(...)
  return tostring(t:raises(function()
    fn(table.unpack(args, 1, args.n))
  end, fragment))
end

local function shown(fn)
  return (wio.capture(function()
    wio.redirect({ stderr = "stdout" }, fn)
  end))
end

t:test("words are spliced at any depth, and a Cmd in first place is extended", function()
  local words = { "a b", { 2.0, { fs.path.new("/x") }, {} }, "*" }
  t:deep_eq(sh.lines("printf", "%s\\n", words, ""), { "a b", "2", "/x", "*", "" })
  t:eq(sh.text({ "echo", "a" }, table.pack("b")), "a b")
  t:eq(sh.text(process.cmd("printenv"):env("A", "set"), "A"), "set")
  t:eq(sh.text(sh.cmd("echo"):args({ 1 }, 2), 3), "1 2 3")
end)

t:test("a command wrapped by wardlib.tools.with keeps its middleware", function()
  local with = require("wardlib.tools.with")
  local wrapped = with.with(with.middleware.prefix("echo"), process.cmd("rm"))
  t:eq(sh.text(wrapped, "x"), "rm x")
end)

t:test("what is no word raises with its position, in every function", function()
  local loop = {}
  loop[1] = loop
  for _, name in ipairs({ "run", "text", "lines", "json", "ok", "cmd", "shell", "quote", "need" }) do
    raises("argument #2 must be string or number, got nil", sh[name], "echo", nil, "x")
    raises("argument #3 must be string or number, got nil", sh[name], "echo", "x", nil)
    raises("item 2 of argument #2 must be string or number, got false", sh[name], "echo", { "a", false })
    raises("item 2 of argument #2", sh[name], "echo", { "a", nil, "c" })
    raises("item 2 of argument #2", sh[name], "echo", table.pack("a", nil))
    raises('a table with the key "cwd"', sh[name], "echo", { cwd = "/" })
    raises("a command can only come first", sh[name], "echo", sh.cmd("echo"))
    raises("holds itself", sh[name], "echo", loop)
  end
  raises("no program", sh.run, {})
  raises("a Pipeline takes no more words", sh.run, sh.cmd("true") | sh.cmd("true"), "x")
end)

t:test("a failure raises with the script's line, the command and its status", function()
  for _, name in ipairs({ "run", "text", "lines", "json" }) do
    local message = raises("sh -c 'exit 3': failed with status 3", sh[name], process.cmd("sh", "-c", "exit 3"))
    t:match(message, "commands.test.lua:%d+: script." .. name)
  end
  local noisy = sh.shell("echo why >&2; exit 1")
  raises("failed with status 1\nwhy", noisy.output, noisy)
  raises("failed with status 1", function() sh.cmd("false"):spawn():wait() end)
  t:eq(sh.run(sh.cmd("false"):errexit(false)).code, 1)
  t:eq(sh.run(sh.cmd("false"):ok_codes({ 1 })).code, 1)
  t:eq(process.cmd("false"):run().code, 1)
end)

t:test("waiting for a child that the script has killed does not raise", function()
  local child = sh.cmd("sleep", 600):spawn()
  child:kill("TERM")
  t:eq(child:wait().signal, 15)
end)

t:test("any failed stage fails a pipeline, unless it has only lost its reader", function()
  local cat = process.cmd("cat")
  raises("stage 1 failed with status 1", sh.run, process.cmd("false") | cat)
  raises("stage 1 failed with status 1", function() (process.cmd("false") | cat | sh.cmd("cat")):run() end)
  t:eq(sh.text(sh.cmd("yes") | sh.cmd("head", "-n", 1)), "y")
  t:eq(sh.text(sh.shell("yes; exit") | sh.cmd("head", "-n", 1)), "y")
  raises("status 141", sh.run, sh.cmd("true") | sh.shell("exit 141"))
  t:ok(sh.run((sh.cmd("false") | cat):pipefail(false)).ok)
  t:deep_eq((sh.cmd("false") | cat):errexit(false):run().steps, { 1, 0 })
  t:falsy((sh.cmd("true") | sh.cmd("false"):errexit(false)):run().ok)
  raises("stage 2 failed", sh.run, sh.cmd("false") | sh.cmd("false") | sh.cmd("false"):errexit(false))
  raises("stage 3 failed", sh.run, (sh.cmd("false") | cat):errexit(false) | sh.cmd("false"))
end)

t:test("a timeout counts from the start, and sends TERM first", function()
  local tidy = sh.shell("trap 'echo tidied; exit' TERM; sleep 600 & wait"):timeout(1.5)
  local waiting = async.spawn(function() return tidy:errexit(false):output() end)
  local child = sh.cmd("sleep", 600):timeout(time.duration("10ms")):spawn()
  helpers.assert_all_end(tostring(child:pid()), 1)
  raises("sleep 600: timed out (status 124)", child.wait, child)
  local result = waiting:wait()
  t:deep_eq({ result.code, result.stdout }, { 124, "tidied\n" })
end)

t:test("text shows stderr, and ok shows nothing", function()
  local noisy = sh.shell("echo out; echo err >&2; exit $1")
  local reader = sh.shell("cat; echo err >&2")
  t:eq(shown(function() t:eq(sh.text(noisy, 0), "out") end), "err\n")
  t:eq(shown(function()
    t:deep_eq({ sh.ok(noisy, 0), sh.ok(noisy, 1), sh.ok(noisy:args(1) | reader) }, { true, false, false })
  end), "")
  raises("no-such-tool", sh.ok, "no-such-tool")
end)

t:test("json gives nil for a null, except in an array", function()
  t:eq(sh.json("echo", "null"), nil)
  local doc = sh.json("echo", '{"error": null, "list": [null, {"a": null}, null, [], null], "last": null}')
  t:deep_eq({ doc.error, doc.last, #doc.list, next(doc.list[2]) }, { nil, nil, 5 })
  t:ok(doc.list[1] == convert.null and doc.list[3] == convert.null and doc.list[5] == convert.null)
  raises("echo oops: its output is not JSON", sh.json, "echo", "oops")
end)

t:test("shell passes words as parameters, and quote survives a shell", function()
  local words = { "a b", "it's", "$HOME", "", "*", "~", "a\nb", "x=1" }
  local expected = table.concat(words, "|") .. "|"
  t:eq(sh.shell('printf "%s|" "$@"', words):text(), expected)
  t:eq(sh.shell(sh.quote("printf", "%s|", words)):text(), expected)
  t:deep_eq(sh.shell("x"):argv(), { "sh", "-c", "x", "sh" })
  t:eq(sh.quote(sh.cmd("ls"):cwd("a b"), "-l"), "(cd -- 'a b' && ls -l)")
  raises("cannot be quoted", sh.quote, sh.cmd("ls"):env("A", "b"))
end)

t:test("which and need", function()
  t:match(sh.which("sh"), "/sh$")
  t:eq(sh.which("no-such-tool"), nil)
  sh.need("sh", { "cat" })
  raises("missing programs: no-a, no-b", sh.need, "no-a", "sh", "no-b")
end)

t:test("stdout_file does not empty a file that the command is to read, nor make one named ~", function()
  sh.cd(sh.tempdir(), function()
    sh.write("d/names", "b\na\n", { parents = true })
    raises("also an argument", sh.run, sh.cmd("sort", "d/names"):stdout_file("./d/names"))
    raises("also an argument", sh.run, (sh.cmd("sort", "names"):cwd("d") | sh.cmd("uniq")):stdout_file("d/names"))
    raises("sh.home", sh.run, sh.cmd("true"):stdout_file("~"))
    for _ = 1, 2 do sh.cmd("sort", "d/names"):stdout_file("names"):run() end
    sh.cmd("echo", "names"):stdout_file("names", { append = true }):run()
    t:deep_eq({ sh.read("d/names"), sh.read("names") }, { "b\na\n", "a\nb\nnames\n" })
  end)
end)

t:test("a command or pipeline that has been built up can be asked with ok", function()
  t:eq(shown(function()
    t:eq(sh.cmd("printenv", "A"):env("A", "set"):ok(), true)
    t:eq((sh.cmd("false") | sh.cmd("cat")):ok(), false)
  end), "")
end)

return t
