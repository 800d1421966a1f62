local t = require("wardlib.test.tinytest").new({ name = "suggestions for missing names" })

local PRELUDE = 'local ward = require("ward") local fs, json, cmd = ward.fs, ward.convert.json, ward.process.cmd '

local function failure(code)
  local ok, message = pcall(assert(load(PRELUDE .. code, "=job")))
  t:falsy(ok, code)
  return message
end

local function suggestion(code)
  return failure(code):match("did you mean '(.-)'%?")
end

t:test("calling a missing field keeps Lua's message, and adds the nearest name", function()
  t:eq(failure("fs.exists('x')"), "job:1: attempt to call a nil value (field 'exists'); did you mean 'is_exists'?")
  t:eq(failure("\ncmd('x'):ouptut()"), "job:2: attempt to call a nil value (method 'ouptut'); did you mean 'output'?")
  t:eq(failure("local found = fs.exists\nfound('x')"),
    "job:2: attempt to call a nil value (local 'found'); ward.fs has no 'exists'; did you mean 'is_exists'?")
  t:eq(failure("fs.frobnicate()"), "job:1: attempt to call a nil value (field 'frobnicate')")
end)

t:test("the names that other languages use lead to Ward's", function()
  for call, name in pairs({
    ["fs.remove"] = "rm", ["fs.delete"] = "rm", ["fs.rmdir"] = "rm", ["fs.remove_dir"] = "rm", ["fs.mv"] = "move",
    ["fs.isdir"] = "is_dir", ["fs.isDirectory"] = "is_dir", ["fs.isfile"] = "is_file", ["fs.ls"] = "list",
    ["fs.read_file"] = "read", ["fs.readFileSync"] = "read", ["fs.writefile"] = "write", ["fs.listdir"] = "list",
    ["fs.file_exists"] = "is_exists", ["fs.existsSync"] = "is_exists", ["fs.exist"] = "is_exists",
    ["fs.makedirs"] = "mkdir", ["fs.copy_file"] = "copy", ["fs.wirte"] = "write",
    ["json.parse"] = "decode", ["json.stringify"] = "encode", ["json.dumps"] = "encode",
    ["ward.env.getenv"] = "get", ["ward.helpers.string.startswith"] = "starts_with",
    ["ward.helpers.string.upper"] = "to_upper", ["ward.crypto.sha256sum"] = "sha256", ["ward.log.warning"] = "warn",
    ["ward.script.is_exists"] = "exists", ["ward.process.command"] = "cmd",
    ["os.getevn"] = "getenv", ["table.insret"] = "insert", ["io.stdout:wirte"] = "write",
    ["require('wardlib.tools.config').raed"] = "read",
  }) do
    t:eq(suggestion(call .. "()"), name, call)
  end
end)

t:test("the hint follows aliases, chains and coroutines", function()
  for _, code in ipairs({
    "local files = fs; files.exists()",
    "return require('ward.fs').exists()",
    "local box = { get = function() return fs end }; box.get().exists()",
    "local exists = fs.exists; (function() exists() end)()",
    "fs.exists(fs.other, cmd('x').other)",
    "coroutine.wrap(function() fs.exists() end)()",
    "ward\n.fs\n.exists(\n'x'\n)",
    "if not fs.exists then\n\nfs.exists() end",
  }) do
    t:eq(suggestion(code), "is_exists", code)
  end
  t:eq(suggestion("cmd('true')\n:cwd('/')\n:run()\n:assertok()"), "assert_ok")
end)

t:test("a script's own nil gets Lua's message and no hint", function()
  t:eq(failure("local _ = fs.is_dri\nlocal own = {}; own.is_dri()"),
    "job:2: attempt to call a nil value (field 'is_dri')")
  t:eq(failure("local _ = fs.foo; absent()"), "job:1: attempt to call a nil value (global 'absent')")
  t:eq(select(2, pcall(nil)), "attempt to call a nil value")
end)

t:test("a missing field is nil, and no metatable shows", function()
  local fs = require("ward.fs")
  t:deep_eq({ fs.exists, fs[1], require("ward.process").cmd("x").ouptut }, {})
  for _, get in ipairs({ getmetatable, debug.getmetatable }) do
    t:deep_eq({ get(fs), get(os), get(require("wardlib.tools.config")), (get(nil)) }, {})
  end
  t:eq(getmetatable(setmetatable({}, { __metatable = false })), false)
  t:eq(getmetatable("").__index, string)
  t:raises(getmetatable, "bad argument #1 to 'getmetatable' (value expected)")
  local own, number = {}, require("ward.helpers.number")
  t:ok(rawequal(getmetatable(setmetatable(number, own)), own))
  setmetatable(number, nil)
end)

t:test("an unknown module suggests the one with that ending", function()
  for typed, name in pairs({
    ["ward.json"] = "ward.convert.json", ["ward.http"] = "ward.net.http", ["ward.path"] = "ward.fs.path",
    ["ward.jsno"] = "ward.convert.json", ["ward.yml"] = "ward.convert.yaml", ["ward.retry"] = "ward.helpers.retry",
    ["wardlib.config"] = "wardlib.tools.config", ["ward.config"] = "wardlib.tools.config",
    ["wardlib.git"] = "wardlib.app.git", ["wardlib.fs"] = "ward.fs", ["ward.net.json"] = "ward.convert.json",
  }) do
    t:eq(suggestion(("require(%q)"):format(typed)), name, typed)
  end
  t:eq(suggestion("require('widgets.config')"), nil)
end)

return t
