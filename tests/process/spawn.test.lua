local async = require("ward.async")
local process = require("ward.process")
local time = require("ward.time")
local helpers = require("tests.process.helpers")

local t = require("wardlib.test.tinytest").new({ name = "process: spawn and streams" })
local cmd, sh = process.cmd, helpers.sh

local function collect(stream)
  local pieces = {}
  for piece in stream do
    pieces[#pieces + 1] = piece
  end
  return pieces
end

local function spawn_cat()
  local child = cmd("cat"):spawn({ stdin = true })
  return child, child:stdin()
end

t:test("options", function()
  local child = sh("echo e >&2"):spawn({ stdout = "NULL", stderr = "Pipe", stdin = false })
  t:deep_eq({ child:stdout_lines() }, { nil, "not_piped" })
  t:deep_eq({ child:stdin() }, { nil, "not_piped" })
  t:deep_eq(collect(child:stderr_lines()), { "e" })
  t:raises(function() cmd("x"):spawn({ stdout = "file" }) end, "stdio must be")
  t:raises(function() cmd("x"):spawn({ stdin = 1 }) end, "stdio must be")
  t:raises(function() cmd("x"):stdin("a"):spawn({ stdin = true }) end, "cannot combine")
  t:raises(function() cmd("x"):stdin_file("a"):spawn({ stdin = true }) end, "cannot combine")
  t:deep_eq({ cmd("cat"):stdin_null():spawn({ stdin = true }):stdin() }, { nil, "not_piped" })
  t:deep_eq(collect(cmd("cat"):stdin("fed"):spawn():stdout_lines()), { "fed" })
  t:ok(sh("[ /proc/self/fd/2 -ef /dev/null ]"):stderr_to_stdout():spawn({ stdout = "null" }):wait().ok)
end)

t:test("pids, names and repeated waits", function()
  local child = (sh("echo $$") | sh("cat; echo $$; exit 4")):spawn()
  local lines = child:stdout_lines()
  local r = child:wait()
  t:deep_eq({ r.code, r.steps, r.stdout, async.await(child).code }, { 4, { 0, 4 }, nil, 4 })
  t:deep_eq(child:pids(), { tonumber((lines())), tonumber((lines:wait())) })
  t:eq(child:pid(), child:pids()[2])
  t:eq(tostring(child) .. tostring(lines), "ProcChild()LineStream()")
  t:eq(lines.read, nil)
end)

t:test("tokens of the stream getters", function()
  local child = sh("echo a; echo b >&2"):stderr_to_stdout():spawn({ stderr = true })
  t:deep_eq({ child:stderr_bytes() }, { nil, "merged" })
  local first, second = child:stdout_lines(), child:stdout_lines()
  t:deep_eq({ child:stdout_bytes() }, { nil, "mode_conflict" })
  t:deep_eq({ first(), (second()) }, { "a", "b" })
  child = cmd("echo"):spawn()
  child:wait()
  t:deep_eq({ child:stdout_lines() }, { nil, "not_piped" })
end)

t:test("lines", function()
  local long = ("x"):rep(300000)
  local lines = cmd("cat"):stdin("a\r\r\n\n\r\n\0\255\rb\n" .. long .. "\nlast\r"):spawn():stdout_lines()
  t:deep_eq(collect(lines), { "a", "", "", "\0\255\rb", long, "last" })
  t:deep_eq({ lines:wait() }, { nil, "eof" })
end)

t:test("bytes", function()
  local data = ("\0\255abc"):rep(50000)
  local bytes = cmd("cat"):stdin(data):spawn():stdout_bytes()
  t:eq(tostring(bytes), "ByteStream()")
  t:eq(bytes:read(2) .. bytes:wait(1) .. bytes(2), "\0\255abc")
  t:raises(function() bytes:read(0) end, "must be > 0")
  local pieces = collect(bytes)
  t:eq(table.concat(pieces), data:sub(6))
  for _, piece in ipairs(pieces) do
    t:ok(#piece >= 1 and #piece <= 16384)
  end
  t:deep_eq({ async.await(bytes) }, { nil, "eof" })
end)

t:test("a dialogue over stdin", function()
  local child, stdin = spawn_cat()
  local lines = child:stdout_lines()
  t:deep_eq({ child:stdin() }, { nil, "not_piped" })
  t:deep_eq({ stdin:write("a"), stdin:write(""), stdin:writeln(1), stdin:flush() }, { true, true, true, true })
  t:eq(lines(), "a1")
  t:raises(function() stdin:write(1) end, "expected string")
  t:deep_eq({ tostring(stdin), stdin:is_closed(), stdin:close(), stdin:close(), stdin:is_closed() }, {
    "ProcStdin()", false, true, true, true,
  })
  for _, method in ipairs({ "write", "writeln", "flush" }) do
    t:deep_eq({ stdin[method](stdin, "x") }, { nil, "closed" })
  end
  t:ok(child:wait().ok)
end)

t:test("writing to a child that does not read is a broken pipe", function()
  local child = sh("exec <&-; echo closed; exec sleep 600"):spawn({ stdin = true })
  local stdin = child:stdin()
  child:stdout_lines():wait()
  t:deep_eq({ stdin:write("x") }, { nil, "Broken pipe (os error 32)" })
  child:kill()
  child:wait()
  t:deep_eq({ stdin:write("x") }, { nil, "Broken pipe (os error 32)" })
  t:eq(stdin:is_closed(), false)
end)

t:test("wait closes an untaken stdin, drops untaken output, and keeps what was asked for", function()
  t:ok(sh("cat; head -c 20000000 /dev/zero"):spawn({ stdin = true }):wait().ok)
  local child = cmd("head", "-c", 1000000, "/dev/zero"):spawn()
  local bytes = child:stdout_bytes()
  t:ok(child:wait().ok)
  t:eq(#table.concat(collect(bytes)), 1000000)
end)

t:test("kill ends the descendants too, even while another task waits", function()
  local child = sh(helpers.FAMILY):spawn()
  local waiter = async.spawn(child.wait, child)
  time.sleep(0):wait()
  local pids = child:stdout_lines():wait()
  t:eq(child:kill(), true)
  local r = waiter:wait()
  t:deep_eq({ r.code, r.signal, child:kill() }, { 137, 9, false })
  helpers.assert_all_end(pids, 4)
end)

t:test("kill takes a signal", function()
  for _, signal in ipairs({ "TERM", "sigterm", 15 }) do
    local child = cmd("sleep", 600):spawn()
    t:raises(function() child:kill("NOPE") end, "unknown signal")
    child:kill(signal)
    t:eq(child:wait().signal, 15)
  end
end)

t:test("a lost select loses nothing", function()
  local child, stdin = spawn_cat()
  stdin:write("half")
  t:eq(async.select({ child, time.sleep("30ms") }), 2)
  local lines = child:stdout_lines()
  t:eq(async.select({ lines, time.sleep("30ms") }), 2)
  stdin:write(" a line\nnext\n")
  t:deep_eq({ async.select({ child, lines }) }, { 2, "half a line" })
  local ready = async.channel(1)
  ready:send(true)
  t:eq(async.select({ ready, lines }), 1)
  t:eq(lines(), "next")
  stdin:close()
  t:deep_eq({ async.select({ lines }) }, { 1, nil, "eof" })
end)

t:test("readers of one pipe share its lines", function()
  local child, stdin = spawn_cat()
  local function read_line()
    return child:stdout_lines():wait()
  end
  local readers = { async.spawn(read_line), async.spawn(read_line) }
  stdin:writeln("one")
  local first, line = async.select(readers)
  t:eq(line, "one")
  stdin:writeln("two")
  t:eq(readers[3 - first]:wait(), "two")
  child:kill()
end)

t:test("a child that writes for ever is held back by a slow reader", function()
  local child = cmd("yes"):spawn()
  local lines = child:stdout_lines()
  for _ = 1, 10 do
    t:eq(lines(), "y")
    time.sleep("20ms"):wait()
  end
  local written = cmd("cat", "/proc/" .. child:pid() .. "/io"):output().stdout:match("wchar: (%d+)")
  t:ok(tonumber(written) < 1 << 20, written)
  child:kill()
end)

return t
