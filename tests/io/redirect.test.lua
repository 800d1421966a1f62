local async = require("ward.async")
local fs = require("ward.fs")
local io = require("ward.io")
local log = require("ward.log")
local process = require("ward.process")
local support = require("tests.support")
local term = require("ward.term")
local time = require("ward.time")

local function sh(script)
  process.cmd("sh", "-c", script):run():assert_ok()
end

return function(tinytest)
  local t = tinytest.new({ name = "io.redirect" })

  local function test(name, body)
    t:test(name, function() fs.cd(support.tempdir(t), body) end)
  end

  test("writers return true, add nothing, and take only strings and numbers", function()
    io.redirect({ stdout = "out", stderr = "err" }, function()
      t:eq(io.write_stdout("\xff\0", "ignored"), true)
      t:eq(io.write_stdout(1.5), true)
      t:eq(io.write_stderr(7), true)
      t:eq(select("#", io.flush_stdout()) + select("#", io.flush_stderr()), 0)
    end)
    t:deep_eq({ fs.read("out", { mode = "binary" }), fs.read("err") }, { "\xff\0001.5", "7" })
    t:raises(function() io.write_stdout({}) end, "io.write_stdout: argument #1: expected string")
  end)

  test("covers every writer and child, in program order", function()
    io.redirect({ stdout = "all", stderr = "stdout" }, function()
      print("print")
      sh("echo child; echo child-err >&2")
      io.write_stderr("io\n")
      local _ = (process.cmd("sh", "-c", "echo stage >&2") | process.cmd("cat")):run()
      term.println("term")
      _ = ("x"):gsub("x", function() sh("echo blocking") end)
      log.info("log")
    end)
    t:match(fs.read("all"), "^print\nchild\nchild%-err\nio\nstage\nterm\nblocking\n[^\n]* INFO  log\n$")
  end)

  test("passes arguments and results, and undoes itself on an error", function()
    t:deep_eq({ io.redirect({ stdout = false }, function(...) return ... end, 1, nil, 3) }, { 1, nil, 3 })
    local problem = {}
    t:eq(io.capture(function()
      t:eq(select(2, pcall(io.redirect, { stdout = "out" }, error, problem)), problem)
      print("back")
    end), "back\n")
  end)

  test("truncates, appends or refuses to clobber", function()
    fs.write("file", "old and long\n")
    io.redirect({ stdout = require("ward.fs.path").new("file") }, print, "a")
    io.redirect({ stdout = { "file", append = true } }, sh, "echo b")
    t:raises(function() io.redirect({ stdout = { "file", clobber = false } }) end, "file: File exists")
    t:eq(fs.read("file"), "a\nb\n")
    io.redirect({ stdout = { "new", clobber = false } }, print, "c")
    t:eq(fs.read("new"), "c\n")
    io.redirect({ stdout = { "/dev/zero", clobber = false } }, print, "a device has nothing to lose")
  end)

  test("false is the null device", function()
    t:eq(io.capture(io.redirect, { stdin = false, stdout = false }, function()
      print("gone")
      sh("echo gone")
      t:eq(io.read_line(), nil)
      t:eq(process.cmd("cat"):output().stdout, "")
      t:eq(term.isatty("stdin") or term.isatty("stdout"), false)
    end), "")
  end)

  test("a stream's name means where it leads at that point", function()
    io.redirect({ stdout = "outer-out", stderr = "outer-err" }, function()
      io.redirect({ stdout = "stderr", stderr = "inner-err" }, sh, "echo 1; echo 2 >&2")
      io.redirect({ stderr = "/dev/stdout" }, sh, "echo 3 >&2")
      io.redirect({ stdout = { "stderr" } }, print, 4)
    end)
    for number, name in ipairs({ "outer-err", "inner-err", "outer-out", "stderr" }) do
      t:eq(fs.read(name), number .. "\n")
    end
  end)

  test("one path for both streams loses nothing", function()
    io.redirect({ stdout = "both", stderr = "both" }, sh, "echo out; echo err >&2")
    t:eq(fs.read("both"), "out\nerr\n")
  end)

  test("refuses to empty its own input", function()
    fs.write("data", "precious")
    t:raises(function() io.redirect({ stdin = "data", stdout = "data" }) end, "data: it is also stdin")
    t:eq(fs.read("data"), "precious")
  end)

  test("guards nest, close newest first, and close once", function()
    local outer = io.redirect({ stdout = "outer" })
    local inner = io.redirect({ stdout = "inner" })
    print("in")
    t:raises(function() outer:undo() end, "out of order")
    inner:undo()
    inner:undo()
    print("out")
    outer:undo()
    t:deep_eq({ fs.read("inner"), fs.read("outer") }, { "in\n", "out\n" })
  end)

  test("preserve keeps the redirection for the rest of the task", function()
    t:eq(io.capture(function()
      async.spawn(function()
        local guard = io.redirect({ stdout = "kept" })
        guard:preserve()
        guard:undo()
        print("task")
      end):wait()
      print("parent")
    end), "parent\n")
    t:eq(fs.read("kept"), "task\n")
  end)

  test("knows one file under two names", function()
    fs.write("file", "data")
    fs.symlink("file", "link")
    for _, name in ipairs({ "./file", "link", fs.realpath("file") }) do
      t:raises(function() io.redirect({ stdin = "file", stdout = name }) end, "it is also stdin")
    end
    t:eq(fs.read("file"), "data")
    io.redirect({ stdout = "both", stderr = "./both" }, sh, "echo first; echo 2 >&2")
    t:eq(fs.read("both"), "first\n2\n")
  end)

  test("a FIFO holds up only its own task, whichever end comes first", function()
    sh("mkfifo requests replies")
    -- Neither side writes before both have opened everything.
    local server = async.spawn(io.redirect, { stdin = "requests", stdout = "replies" }, function()
      print("ready")
      sh("cat >received")
    end)
    local client = async.spawn(io.redirect, { stdout = "requests" }, function()
      return io.redirect({ stdin = "replies" }, function()
        local greeting = io.read_line()
        time.sleep(0.05):wait()
        print("hello")
        return greeting
      end)
    end)
    t:eq(client:wait(), "ready")
    server:wait()
    t:eq(fs.read("received"), "hello\n")

    local reader = async.spawn(io.redirect, { stdin = "requests" }, io.read_all)
    time.sleep(0.03):wait()
    io.redirect({ stdout = "requests" }, print, "late")
    t:eq(reader:wait(), "late\n")
  end)

  test("a cancelled wait for a FIFO leaves nothing open", function()
    sh("mkfifo fifo")
    fs.write("input", "")
    for _, targets in ipairs({ { stdin = "fifo" }, { stdin = "input", stdout = "fifo" } }) do
      local task = async.spawn(io.redirect, targets, error, "reached")
      time.sleep(0.03):wait()
      task:cancel()
    end
    time.sleep(0.01):wait()
    for _, descriptor in ipairs(fs.list("/proc/self/fd")) do
      t:falsy((fs.readlink(descriptor) or ""):find(fs.realpath("."), 1, true))
    end
  end)

  test("a guard is a to-be-closed value", function()
    local chunk = load([[local io = ... local guard <close> = io.redirect({ stdout = "closed" }) print("in")]])
    if not chunk then
      t:skip("needs Lua 5.4")
    end
    t:eq(io.capture(function() chunk(io) print("out") end), "out\n")
    t:eq(fs.read("closed"), "in\n")
  end)

  test("a task keeps the streams it was spawned with", function()
    local task = io.redirect({ stdout = "task" }, async.spawn, function()
      time.sleep(0.01):wait()
      print("late")
    end)
    task:wait()
    t:eq(fs.read("task"), "late\n")
  end)

  test("a target that fails is named, and changes nothing", function()
    fs.write("keep", "old")
    t:eq(io.capture(function()
      t:raises(function() io.redirect({ stdin = "absent", stdout = "keep" }) end, "absent: No such file or directory")
      t:raises(function() io.redirect({ stdout = "made", stderr = "no/such" }) end, "no/such: No such file")
      t:raises(function() io.redirect({ stdin = "." }) end, ".: Is a directory")
      t:raises(function() io.redirect({ stdout = "." }) end, ".: Is a directory")
      print("still here")
    end), "still here\n")
    t:eq(fs.read("keep"), "old")
    t:raises(function() io.redirect({ stdout = "/dev/full" }, print, "x") end, "/dev/full: No space left on device")
  end)

  test("mistakes are refused before any file is touched", function()
    fs.write("keep", "old")
    for fragment, targets in pairs({
      ["unknown key 'stdot'; did you mean 'stdout'?"] = { stdot = "keep" },
      ["unknown key 'apend'; did you mean 'append'?"] = { stdout = { "keep", apend = true } },
      ["option 'append': expected boolean"] = { stdout = { "keep", append = "yes" } },
      ["option 'stderr': expected a path"] = { stdout = "keep", stderr = true },
      ["item 1 of option 'stderr': expected path"] = { stdout = "keep", stderr = {} },
      ["option 'data': expected string"] = { stdin = {}, stdout = "keep" },
      ["argument #1: expected table"] = "keep",
    }) do
      t:raises(function() io.redirect(targets) end, fragment)
    end
    t:raises(function() io.redirect({ stdout = "keep" }, "not a function") end, "argument #2: expected function")
    t:eq(fs.read("keep"), "old")
  end)

  return t
end
