local async = require("ward.async")
local io = require("ward.io")
local process = require("ward.process")
local time = require("ward.time")

local function sh(script)
  process.cmd("sh", "-c", script):run():assert_ok()
end

local function without_yielding(fn, ...)
  local args = { ... }
  local _ = ("x"):gsub("x", function() fn(table.unpack(args)) end)
end

return function(tinytest)
  local t = tinytest.new({ name = "io.capture" })

  t:test("returns exactly what was written, in order", function()
    t:deep_eq({ io.capture(io.write_stdout, "\xff\0\n\n") }, { "\xff\0\n\n" })
    t:eq(io.capture(function() end), "")
    t:eq(io.capture(function()
      print(1)
      sh("echo 2")
      without_yielding(sh, "echo 3")
      sh("echo 4")
      print(5)
    end), "1\n2\n3\n4\n5\n")
  end)

  t:test("nests, and takes stderr only when asked", function()
    t:eq(io.capture(function()
      io.redirect({ stderr = "stdout" }, function()
        print("<" .. io.capture(sh, "printf in; echo err >&2") .. ">")
      end)
    end), "err\n<in>\n")
  end)

  t:test("takes more than a pipe holds", function()
    t:eq(#io.capture(sh, "head -c 5000000 /dev/zero"), 5000000)
    t:eq(#io.capture(without_yielding, sh, "head -c 5000000 /dev/zero"), 5000000)
  end)

  t:test("a child that reopens /dev/stdout wipes nothing", function()
    t:eq(io.capture(sh, "echo a; echo b >/dev/stdout; echo c"), "a\nb\nc\n")
  end)

  t:test("an error passes through", function()
    local problem = {}
    t:eq(select(2, pcall(io.capture, error, problem)), problem)
    t:raises(io.capture, "io.capture: argument #1: expected function")
  end)

  t:test("a task or child that outlives it goes on unharmed", function()
    local task, child
    t:eq(io.capture(function()
      task = async.spawn(function()
        time.sleep(0.01):wait()
        print("dropped")
        return "done"
      end)
      local late_writer = process.cmd("sh", "-c", "read -r _; head -c 500000 /dev/zero")
      child = late_writer:spawn({ stdin = true, stdout = "inherit" })
    end), "")
    t:eq(task:wait(), "done")
    t:eq(child:wait().code, 0)
  end)

  return t
end
