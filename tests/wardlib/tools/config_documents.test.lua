local config = require("wardlib.tools.config")
local convert = require("ward.convert")
local fs = require("ward.fs")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.config documents" })

local function file(name, text)
  local path = fs.join(support.tempdir(t), name)
  if text then
    assert(fs.write(path, text).ok)
  end
  return path
end

t:test("read_all and patch_all take any number of documents", function()
  local path = file("k.yaml", "a:  1\n---\nb:  1\n---\n")
  t:deep_eq(config.read_all(path), { { a = 1 }, { b = 1 } })
  t:deep_eq(config.patch_all(path, function(all) all[2].b, all[3] = 2, { 3 } end), { { a = 1 }, { b = 2 }, { 3 } })
  t:eq(fs.read(path), "a:  1\n---\nb:  2\n---\n- 3\n---\n")
  t:raises(function() config.patch(path, print) end, "tools.config.read: " .. path .. ": more than one document")
  path = file("new.yml")
  config.patch_all(path, function(all) all[2] = 2 end, { default = { 1 } })
  t:eq(fs.read(path), "1\n---\n2\n")
  path = file("one.json", "[1]")
  config.patch_all(path, function(all) all[1][2] = 2 end)
  t:deep_eq(config.read_all(path), { { 1, 2 } })
  t:raises(function() config.patch_all(path, function(all) all[2] = 1 end) end, "one document, not 2")
end)

t:test("patch lets aliases follow, and returns what the file holds", function()
  local path = file("a.yaml", "a: &a 1\nb: *a\n")
  t:deep_eq(config.patch(path, function(d) d.a = 2 end, { aliases = "follow" }), { a = 2, b = 2 })
  t:eq(fs.read(path), "a: &a 2\nb: *a\n")
  t:raises(function() config.patch(path, print, { aliases = true }) end, "aliases must be")
  t:eq(select(2, pcall(config.patch, path, function() error("mine", 0) end)), "mine")
end)

t:test("a table with items and keys, or a scalar for a table, is refused", function()
  for name, text in pairs({
    ["a.yaml"] = "env: {A: 1}\nl: []\n", ["a.json"] = '{"env": {"A": 1}, "l": []}', ["a.toml"] = "l = []\nenv.A = 1",
  }) do
    local path = file(name, text)
    t:raises(function() config.patch(path, function(d) table.insert(d.env, "B") end) end, 'the key "A" at env;')
    t:raises(function() config.patch(path, function(d) d.l.k = 1 end) end, 'the key "k" at l;')
    t:raises(function() config.write(path, { x = { 1, [20] = 2 } }) end, "the key 20 at x;")
    for _, result in ipairs({ true, false, 1, "text", convert.null }) do
      t:raises(function() config.patch(path, function() return result end) end, path .. ": fn returned")
    end
    t:eq(fs.read(path), text)
  end
end)

t:test("an empty JSON file patches like an absent one", function()
  for _, text in ipairs({ "", "\u{feff} \r\n" }) do
    local path = file("a.json", text)
    config.patch(path, function(d) d.a = 1 end, { default = { b = 2 } })
    t:eq(fs.read(path), '{"a":1,"b":2}\n')
  end
end)

t:test("a mapping with integer keys stays one through merge, a default and JSON", function()
  local vlans = convert.yaml.decode("1: a\n2: b\n20: c\n")
  local expected = '{"1":"a","2":"b","20":"c"}'
  t:eq(convert.json.encode(vlans), expected)
  t:eq(convert.json.encode(config.merge({}, vlans, { mode = "shallow" })), expected)
  t:eq(convert.json.encode(config.merge({ v = vlans }, { v = { "a" } }, { arrays = "replace" }).v), expected)
  t:eq(convert.json.encode(config.patch(file("a.json"), function() end, { default = vlans })), expected)
  t:raises(function() convert.json.encode(convert.yaml.decode("{1: a, '1': b}")) end, 'both be written as "1"')
end)

t:test("merge replaces or appends arrays", function()
  local base, overlay = { s = { l = { 1, 2, 3 }, k = 1 }, l = { { a = 1 } } }, { s = { l = { 9 } }, l = { { b = 2 } } }
  local function merged(opts) return convert.json.encode(config.merge(base, overlay, opts)) end
  t:eq(merged({ arrays = "replace" }), '{"l":[{"b":2}],"s":{"k":1,"l":[9]}}')
  t:eq(merged({ arrays = "append" }), '{"l":[{"a":1},{"b":2}],"s":{"k":1,"l":[1,2,3,9]}}')
  t:eq(merged({ arrays = "append", mode = "shallow" }), '{"l":[{"a":1},{"b":2}],"s":{"l":[9]}}')
  t:eq(merged(), '{"l":[{"a":1,"b":2}],"s":{"k":1,"l":[9,2,3]}}')
  t:eq(convert.json.encode(config.merge({ l = { 1 } }, { l = {} }, { arrays = "replace" })), '{"l":[]}')
  t:raises(function() merged({ arrays = "join" }) end, 'arrays must be "replace" or "append"')
end)

return t
