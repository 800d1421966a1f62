local config = require("wardlib.tools.config")
local convert = require("ward.convert")
local fs = require("ward.fs")
local process = require("ward.process")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.config" })

local SAMPLES = {
  json = '// café\n{\n  "s": {\n    "name": "é😀",\n    "port": "80", // c\n  },\n}\n',
  yaml = "# café\ns:\n  name: é😀\n  port: '80' # c\n",
  toml = '# café\n[s]\nname = "é😀"\nport = "80" # c\n',
  ini = "; café\n[S]\nName = é😀\nPort = 80 ; c\n",
}

local directory
t:before_each(function()
  directory = support.tempdir(t)
end)

local function file(name, text)
  local path = fs.join(directory, name)
  if text then
    assert(fs.write(path, text).ok)
  end
  return path
end

local function bytes(path)
  return fs.read(path, { mode = "binary" })
end

local function stat(format, path)
  return process.cmd("stat", "-c", format, path):output().stdout
end

local function utf16(text, order)
  return (("\u{feff}" .. text):gsub(utf8.charpattern, function(character)
    local point = utf8.codepoint(character)
    if point < 0x10000 then
      return string.pack(order .. "I2", point)
    end
    return string.pack(order .. "I2I2", 0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff))
  end))
end

local function nothing() end

t:test("the extension gives the format, and opts.format beats it", function()
  for path, format in pairs({
    ["x.json"] = "json", ["X.JSON"] = "json", [".json"] = "json", ["x.old.json"] = "json", ["x.jsonc"] = "json",
    ["x.yaml"] = "yaml", ["x.yml"] = "yaml", ["x.toml"] = "toml", ["x.ini"] = "ini",
  }) do
    t:eq(config.infer_format(path), format)
  end
  for _, path in ipairs({ "x", "x.", "x.conf", "x.json.bak", "d.json/x", "json" }) do
    t:eq(config.infer_format(path), nil)
  end
  t:deep_eq(config.read(file("x.json", "a: 1"), { format = "YML" }), { a = 1 })
  config.write(file("x"), { 1 }, { format = "JSON", pretty = true, indent = 1 })
  t:eq(bytes(file("x")), "[\n 1\n]\n")
end)

t:test("a Path will do for a path", function()
  local path = fs.path.new(file("p.json"))
  config.write(path, { 1 })
  t:deep_eq(config.patch(path, nothing), config.read(path))
end)

t:test("errors are worded as published, at the script's line", function()
  local absent, plain = file("absent.json"), file("plain", "")
  local function never() error("fn ran") end
  for _, case in ipairs({
    { "path must be a non-empty string", config.infer_format, "" },
    { "path must be a non-empty string", config.read, 5 },
    { "path must be a non-empty string", config.write, convert.null, {} },
    { "opts must be a table", config.read, absent, "json" },
    { "tools.config.read: cannot infer format for: " .. plain, config.read, plain },
    { "tools.config.write: cannot infer format for: x", config.write, "x", {} },
    { "tools.config.write: cannot infer format for: " .. file("x"), config.patch, file("x"), never },
    { "tools.config: unsupported format: xml", config.read, absent, { format = "XML" } },
    { "tools.config.read: file does not exist: " .. absent, config.read, absent },
    { "tools.config.patch: file does not exist: " .. absent, config.patch, absent, never, { allow_missing = false } },
    { "tools.config: failed to create directory: ", config.write, plain .. "/x.json", {}, { mkdir = true } },
    { "tools.config.write: ", config.write, file("no/x.json"), {}, { mkdir = 1 } },
    { "patch fn must be a function", config.patch, absent, {} },
    { "tools.config.merge: invalid mode: wide", config.merge, {}, {}, { mode = "wide" } },
  }) do
    local raised = t:raises(function() case[2](table.unpack(case, 3)) end)
    t:eq(raised:match("^tests/wardlib/tools/config%.test%.lua:%d+: (.*)"):sub(1, #case[1]), case[1])
  end
end)

t:test("a decode error names the file, line and column", function()
  for format in pairs(SAMPLES) do
    local path = file("bad." .. format, "\n[a")
    local raised = t:raises(function() config.read(path) end, "tools.config.read: " .. path .. ": ")
    t:match(raised, "line 2,? column %d")
    t:raises(function() config.patch(path, nothing, { default = {} }) end, path)
    t:eq(bytes(path), "\n[a")
  end
end)

t:test("read gives the codec's value untouched", function()
  t:eq(config.read(file("n.json", "1.0")), 1.0)
  t:eq(config.read(file("e.yaml", "")), convert.null)
  t:deep_eq(config.read(file("e.toml", "")), {})
end)

t:test("however a file was saved, it reads the same, and a patch changes one value and nothing else", function()
  local savers = {
    function(text) return text end,
    function(text) return "\u{feff}" .. text end,
    function(text) return (text:gsub("\n", "\r\n")) end,
    function(text) return text:sub(1, -2) end,
    function(text) return utf16(text:gsub("\n", "\r\n"), "<") end,
    function(text) return utf16(text, ">") end,
  }
  for format, text in pairs(SAMPLES) do
    for _, saved in ipairs(savers) do
      local path = file("X." .. format:upper(), saved(text))
      t:deep_eq(config.read(path), { s = { name = "é😀", port = "80" } })
      config.patch(path, nothing)
      t:eq(bytes(path), saved(text))
      config.patch(path, function(document) document.s.port = "81" end)
      t:eq(bytes(path), saved((text:gsub("80", "81"))))
    end
    local legacy = file("latin." .. format, (text:gsub("😀", ""):gsub("é", "\233")))
    t:match(t:raises(function() config.read(legacy) end, legacy), "not valid UTF%-8 at line 1.*encoding")
  end
end)

t:test("write: newline, directories, and write_if_changed", function()
  local path = file("a/b/c.json")
  t:eq(config.write(path, { b = 1, a = 2 }, { mkdir = true, pretty = 1, indent = 4 }), true)
  t:eq(bytes(path), '{"a":2,"b":1}\n')
  local inode = stat("%i", path)
  t:eq(config.write(path, { a = 2, b = 1 }, { write_if_changed = true }), false)
  config.patch(path, nothing, { write_if_changed = true })
  t:eq(stat("%i", path), inode)
  t:eq(config.write(path, { a = 2, b = 1 }), true)
  t:eq(config.write(path, { a = 2, b = 1 }, { write_if_changed = true, eof_newline = false }), true)
  t:eq(bytes(path), '{"a":2,"b":1}')
  config.write(file("e.toml"), {})
  t:eq(bytes(file("e.toml")), "\n")
  config.write(file("y.yaml"), { a = "no" }, { eof_newline = false })
  t:eq(bytes(file("y.yaml")), "a: 'no'\n")
end)

t:test("nothing on disk changes when encoding or fn fails", function()
  t:raises(function() config.write(file("d/x.json"), { print }, { mkdir = true }) end, "unsupported value type")
  local path, problem = file("x.toml", "a = 1\n"), {}
  t:eq(select(2, pcall(config.patch, path, function() error(problem) end)), problem)
  t:raises(function() config.patch(path, function() return false end) end, "tools.config.patch: " .. path)
  t:eq(bytes(path), "a = 1\n")
  t:deep_eq(fs.list(directory), { path })
end)

t:test("patch: a result replaces the document, and an absent file starts from a copy of the default", function()
  t:eq(config.patch(file("r.json", "1"), function() return false end), false)
  t:eq(bytes(file("r.json")), "false")
  local opts = { default = { a = { 1 }, none = convert.array() } }
  config.patch(file("d.json"), function(document) document.a[2] = 2 end, opts)
  t:eq(bytes(file("d.json")), '{"a":[1,2],"none":[]}\n')
  t:deep_eq(opts, { default = { a = { 1 }, none = {} } })
  t:deep_eq(config.patch(file("n.json"), nothing, { default = false }), {})
  t:eq(bytes(file("n.json")), "{}\n")
end)

t:test("patch: an explicit pretty or indent re-encodes JSON, in the file's encoding", function()
  local path = file("p.json", utf16('{ "b": 1, "a": 2 }', "<"))
  config.patch(path, nothing, { pretty = true, indent = 1 })
  t:eq(bytes(path), utf16('{\n "a": 2,\n "b": 1\n}\n', "<"))
end)

t:test("patch: what fn does not touch is not damaged, even through a copy", function()
  local text = '{"n": null, "l": [], "o": {}, "big": 9007199254740993, "f": 1.0, "__proto__": 1, "x": 1}'
  for _, merge in ipairs({ config.merge, require("ward.helpers.table").deep_merge }) do
    config.patch(file("x.json", text), function(document) return merge(document, { x = 2 }) end)
    t:eq(bytes(file("x.json")), (text:gsub('"x": 1', '"x": 2')))
  end
end)

t:test("patching through a symlink keeps the link, the mode and the owner", function()
  local target, link = file("real.yaml", "a: 1\n"), file("link.yaml")
  assert(process.cmd("ln", "-s", "real.yaml", link):output().ok and process.cmd("chmod", "600", target):output().ok)
  if stat("%u", target) == "0\n" then
    assert(process.cmd("chown", "1234:5678", target):output().ok)
  end
  local before = stat("%a %u %g", target)
  config.patch(link, function(document) document.a = 2 end)
  t:ok(fs.is_symlink(link))
  t:eq(bytes(target), "a: 2\n")
  t:eq(stat("%a %u %g", target), before)
end)

t:test("merge is deep or shallow, and changes neither input", function()
  local base, overlay = { db = { host = "h", port = 1 } }, { db = { port = 2 } }
  t:deep_eq(config.merge(base, overlay), { db = { host = "h", port = 2 } })
  t:deep_eq(config.merge(base, overlay, { mode = "shallow" }), { db = { port = 2 } })
  t:deep_eq({ base, overlay }, { { db = { host = "h", port = 1 } }, { db = { port = 2 } } })
  t:eq(convert.json.encode(config.merge({ a = convert.array() }, { b = convert.array() })), '{"a":[],"b":[]}')
end)

t:test("a stand-in codec needs only encode and decode", function()
  local fake = {
    decode = function(text) return { text = text } end,
    encode = function(value, opts) return value.text .. tostring(opts.pretty) end,
  }
  support.with_modules({ ["ward.convert.json"] = fake }, function()
    config.patch(file("f.json", "old "), nothing)
  end)
  t:eq(bytes(file("f.json")), "old false\n")
end)

return t
