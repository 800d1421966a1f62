local async = require("ward.async")
local fs = require("ward.fs")
local support = require("tests.support")
local time = require("ward.time")
local unix = require("ward.ipc.unix")
local t = require("wardlib.test.tinytest").new({ name = "ipc.unix" })

local function socket_path()
  return support.tempdir(t) .. "/s"
end

local function connected_pair()
  local path = socket_path()
  local listener = unix.listen(path)
  local client = unix.connect(path)
  local server = listener:accept()
  listener:close()
  return client, server
end

t:test("bytes travel both ways, and shutdown ends one of them", function()
  local client, server = connected_pair()
  t:eq(tostring(client), "UnixStream()")
  t:eq(client:write("a\0\255bcd"), 6)
  t:eq(select("#", client:shutdown()), 0)
  t:deep_eq({ server:read_exact(3), server(1), (server:wait(1)) }, { "a\0\255", "b", "c" })
  t:deep_eq({ server:read_exact(2) }, { nil, "eof" })
  t:deep_eq({ server:read() }, { nil, "eof" })
  t:eq(server:write_all("back"), true)
  t:eq(async.await(client), "back")
  t:deep_eq({ client.closed, client:close(), client:close(), client.closed }, { false, true, true, true })
  t:deep_eq({ client:read() }, { nil, "closed" })
  t:deep_eq({ client:write_all("x") }, { nil, "closed" })
  t:match(select(2, server:write_all("x")), "Broken pipe")
  t:raises(function() server:read(0) end, "must be > 0")
  t:raises(function() server:write(5) end, "expected bytes string")
end)

t:test("concurrent large writes stay whole, and a lost select loses nothing", function()
  local client, server = connected_pair()
  t:eq(async.select({ server, time.sleep(0) }), 2)
  local first, second = ("a"):rep(1 << 20), ("b"):rep(1 << 20)
  async.spawn(client.write_all, client, first)
  async.spawn(client.write_all, client, second)
  t:ok(server:read_exact(2 << 20) == first .. second)
end)

t:test("close releases every blocked call", function()
  local client = connected_pair()
  local path = socket_path()
  local listener = unix.listen(path)
  local blocked = {
    async.spawn(client.read, client),
    async.spawn(client.write_all, client, ("x"):rep(8 << 20)),
    async.spawn(listener.accept, listener),
  }
  time.sleep("10ms"):wait()
  client:close()
  t:deep_eq({ listener:close(), listener:close(), fs.is_exists(path) }, { true, false, false })
  for _, task in ipairs(blocked) do
    t:deep_eq({ task:wait() }, { nil, "closed" })
  end
end)

t:test("a connection is not lost to a cancelled accept", function()
  local path = socket_path()
  local listener = unix.listen(path)
  local cancelled = async.spawn(listener.accept, listener)
  local waiting = { async.spawn(listener.accept, listener), async.spawn(listener.accept, listener) }
  time.sleep(0):wait()
  cancelled:cancel()
  unix.connect(path):write_all("1")
  unix.connect(path):write_all("2")
  t:eq(waiting[1]:wait():read() .. waiting[2]:wait():read(), "12")
  listener:close()
end)

t:test("only a stale socket or an empty file is replaced", function()
  local path = socket_path()
  local kept = unix.listen(path, { unlink_on_close = false })
  t:raises(function() unix.listen(path) end, "address in use")
  kept:close()
  t:ok(fs.is_socket(path))
  t:raises(function() unix.connect(path) end, "connect failed: Connection refused (os error 111)")
  t:raises(function() unix.listen(path, { unlink = false }) end, "address in use")
  unix.listen(path):close()
  fs.write(path, "precious")
  t:raises(function() unix.listen(path) end, "address in use")
  t:eq(fs.read(path), "precious")
  fs.write(path, "")
  t:ok(unix.listen(path):close())
end)

t:test("closing leaves a newer server's socket alone", function()
  local path = socket_path()
  local old = unix.listen(path)
  fs.unlink(path)
  local new = unix.listen(path)
  old:close()
  unix.connect(path):write_all("still here")
  t:eq(new:accept():read(), "still here")
  new:close()
end)

t:test("options", function()
  local path = socket_path() .. "/deep/s"
  t:raises(function() unix.listen(path) end, "bind failed")
  local listener = unix.listen(path, { mkdir = true, mode = tonumber("660", 8), backlog = 4 })
  t:eq(fs.stat(path).mode, tonumber("660", 8))
  listener:close()
  t:raises(function() unix.listen(path, { backlog = 0 }) end, "backlog must be")
  local private = unix.listen(path .. "2", { mode = "600" })
  t:eq(fs.stat(path .. "2").mode, tonumber("600", 8))
  private:close()
  t:raises(function() unix.listen(path, { mode = 4096 }) end, "mode must be")
  t:raises(function() unix.listen(path, { owner = "root" }) end, "owner must be")
  t:raises(function() unix.listen(path .. ("x"):rep(120)) end, "invalid socket path")
  t:raises(function() unix.connect(path, {}) end, "not supported")
end)

return t
