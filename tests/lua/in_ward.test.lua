local support = require("tests.support")
local ward = require("ward")
local t = require("wardlib.test.tinytest").new({ name = "io and os: inside Ward" })

local async, env, fs, process, time = ward.async, ward.env, ward.fs, ward.process, ward.time

local function in_scratch(name, body)
  t:test(name, function() fs.cd(support.tempdir(t), body) end)
end

local function in_callback(fn)
  local result
  string.gsub("x", ".", function() result = fn() end)
  return result
end

in_scratch("paths and commands start at the task's directory, and a Path is a file name", function()
  assert(io.open(fs.path.new("a"), "w")):write("one"):close()
  assert(os.rename("a", "b"))
  t:eq(fs.read("b"), "one")
  t:eq(io.popen("cat b"):read("a"), "one")
  assert(os.execute("cp b c") and os.remove("b"))
  t:deep_eq({ fs.is_file("b"), io.lines("c")() }, { false, "one" })
end)

t:test("variables and the zone are the task's", function()
  env.with({ GIVEN = "here", TZ = "JST-9" }, function()
    t:eq(os.getenv("GIVEN"), "here")
    t:eq(io.popen("echo $GIVEN"):read(), "here")
    t:eq(os.date("%H %Z", 0), "09 JST")
    t:eq(os.time({ year = 1970, month = 1, day = 1, hour = 9 }), 0)
  end)
  t:eq(os.getenv("GIVEN"), nil)
end)

t:test("the standard files follow a redirection, in order with everything else", function()
  local text = ward.io.capture(ward.io.redirect, { stdin = { data = "1 a\nb\nc\nd\n" }, stderr = "stdout" }, function()
    io.write(io.read("n"), io.read())
    print(ward.io.read_line())
    io.stderr:write(io.open("/dev/stdin"):read())
    io.open("/dev/stdout", "w"):write("-"):close()
    os.execute("cat")
    io.popen("cat", "w"):write("e"):close()
  end)
  t:eq(text, "1 ab\nc-d\ne")
end)

in_scratch("a redirected stdin can seek", function()
  fs.write("in", "one\ntwo\n")
  ward.io.redirect({ stdin = "in" }, function()
    t:deep_eq({ io.read(), io.stdin:seek(), io.stdin:seek("end"), io.stdin:seek("set", 1), io.read() },
      { "one", 4, 8, 1, "ne" })
  end)
end)

in_scratch("nothing finds a file without what was written to it", function()
  local file, written = assert(io.open("file", "w")), ""
  local command = process.cmd("cat", "file")
  for _, look in ipairs({
    function() return fs.read("file") end,
    function() return command:output().stdout end,
    function() return io.popen("cat file"):read("a") end,
    function() return io.open("file"):read("a") end,
  }) do
    file:write("a"):write(1)
    written = written .. "a1"
    t:eq(look(), written)
  end
  file:close()
end)

t:test("middleware sees the commands", function()
  local depth = process.push_middleware(function(spec) spec.argv = { "echo", table.unpack(spec.argv) } end)
  local text = io.popen("false"):read() .. "," .. ward.io.capture(os.execute, "false")
  process.pop_middleware(depth)
  t:eq(text, "sh -c false,sh -c false\n")
end)

in_scratch("other tasks run while one waits for a command or a FIFO", function()
  assert(os.execute("mkfifo fifo"))
  local big = ("x"):rep(300000)
  for _, receive in ipairs({
    function() return assert(io.open("fifo")):read("a") end,
    function() return io.popen("cat fifo"):read("a") end,
    function() return os.execute("cat fifo >copy") and fs.read("copy") end,
    function() return io.popen("cat fifo >copy"):close() and fs.read("copy") end,
  }) do
    local receiver = async.spawn(receive)
    assert(assert(io.open("fifo", "w")):write(big):close())
    t:ok(receiver:wait() == big)
  end
end)

in_scratch("two tasks that write to one pipe do not mix their writes", function()
  local pipe = io.popen("tr -s ab >out", "w")
  local other = async.spawn(function() pipe:write(("b"):rep(500000)) end)
  pipe:write(("a"):rep(500000))
  other:wait()
  pipe:close()
  t:eq(fs.read("out"), "ab")
end)

in_scratch("a cancelled read takes nothing, and a close ends a read", function()
  assert(os.execute("mkfifo fifo"))
  local fifo = assert(io.open("fifo", "r+"))
  fifo:write("half")
  local reader = async.spawn(fifo.read, fifo)
  time.sleep("10ms"):wait()
  reader:cancel()
  t:eq(fifo:write(" and half\n"):read(), "half and half")
  reader = async.spawn(fifo.read, fifo, "a")
  time.sleep("10ms"):wait()
  fifo:close()
  t:eq(reader:wait(), "")
end)

t:test("a command started outside a callback can be read and closed inside one", function()
  local pipe = io.popen("sleep 0.05; echo late; exit 4")
  t:deep_eq(in_callback(function() return { pipe:read(), select(2, pipe:close()) } end), { "late", "exit", 4 })
end)

t:test("a command that has stopped reading fails the write, and not the script", function()
  local pipe = io.popen("exit 0", "w")
  t:deep_eq({ select(2, pipe:write(("x"):rep(1000000))) }, { "Broken pipe", 32 })
  t:eq(pipe:close(), true)
end)

t:test("close tells of a failed write even if nobody looked at the write", function()
  local full = assert(io.open("/dev/full", "w"))
  full:write(("x"):rep(100000))
  t:deep_eq({ select(2, full:close()) }, { "No space left on device", 28 })
  full = assert(io.open("/dev/full", "w")):write("x")
  t:raises(function() getmetatable(full).__close(full) end, "cannot write to /dev/full: No space left on device")
end)

return t
