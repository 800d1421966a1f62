local convert = require("ward.convert")
local support = require("tests.convert.support")

local t = require("wardlib.test.tinytest").new({ name = "convert mapping" })

local json, null = convert.json, convert.null
local FORMATS = { "json", "yaml", "toml", "ini" }

local function each_typed_codec(check)
  for _, name in ipairs({ "json", "yaml", "toml" }) do
    check(convert[name], name)
  end
end

t:test("each codec is one table, with async twins that return directly", function()
  for _, name in ipairs(FORMATS) do
    local codec = require("ward.convert." .. name)
    t:eq(codec, convert[name])
    t:deep_eq(codec.decode_async(codec.encode_async({ s = { k = "v" } })), { s = { k = "v" } })
  end
  t:eq(json.encode_async({ 1 }, { pretty = true }), "[\n  1\n]")
end)

t:test("decode takes UTF-8 text, skips a BOM, and names other encodings", function()
  t:eq(json.decode(12), 12)
  t:deep_eq(json.decode(("[x]"):gsub("x", "1")), { 1 })
  for _, name in ipairs(FORMATS) do
    local codec = convert[name]
    local text = codec.encode({ s = { k = "v" } })
    local utf16 = "\255\254" .. text:gsub(".", "%0\0")
    t:deep_eq(codec.decode("\u{feff}" .. text), { s = { k = "v" } })
    t:deep_eq(codec.decode(utf16, { lenient = true }), { s = { k = "v" } })
    t:raises(function() codec.decode(utf16) end, "UTF-16")
    t:raises(function() codec.decode("\ncaf\233") end, "not valid UTF-8 at line 2")
    t:raises(function() codec.decode() end, name .. ".decode: argument #1: expected string, got nil")
  end
end)

t:test("null is one truthy userdata that keeps its key and its place", function()
  t:eq(type(null), "userdata")
  t:eq(tostring(null), "null")
  t:ok(rawequal(json.decode("null"), null) and rawequal(convert.yaml.decode("~"), null))
  t:deep_eq(json.decode('{"a":[null,1,null],"b":null}'), { a = { null, 1, null }, b = null })
  t:eq(json.encode(nil), "null")
end)

t:test("the array mark is locked and keeps an empty array an array", function()
  t:eq(getmetatable(json.decode("[]")), false)
  t:eq(getmetatable(json.decode("{}")), nil)
  t:raises(function() setmetatable(convert.array(), nil) end, "protected")
  local items = {}
  t:eq(convert.array(convert.array(items)), items)
  t:eq(json.encode({ items, convert.array(), {} }), "[[],[],{}]")
  t:raises(function() convert.array(1) end, "expected table")
  t:raises(function() convert.array(setmetatable({}, {})) end, "has a metatable")
end)

t:test("holes are null, and an array's other keys are dropped", function()
  t:eq(json.encode({ 1, nil, 3 }), "[1,null,3]")
  t:eq(json.encode(table.pack(1, 2)), "[1,2]")
  t:eq(convert.yaml.encode({ 1, nil, 3 }), "- 1\n- null\n- 3\n")
  t:raises(function() convert.toml.encode({ a = { 1, nil, 3 } }) end, "no null at a[2]")
  local decoded = json.decode("[1,2,3]")
  decoded[2] = nil
  t:eq(json.encode(decoded), "[1,null,3]")
  t:raises(function() json.encode(convert.array({ [1 << 40] = 1 })) end, "holes")
end)

t:test("tables are read raw", function()
  local function never() error("metamethod called") end
  t:eq(json.encode(setmetatable({ a = 1 }, { __index = never, __len = never, __pairs = never })), '{"a":1}')
end)

t:test("values with no data form are refused, with their place and the script's line", function()
  each_typed_codec(function(codec, name)
    local raised = t:raises(function() codec.encode({ a = { 1, { ["b c"] = print } } }) end)
    t:match(raised, "mapping%.test%.lua:%d+: " .. name .. '%.encode: unsupported value type: function at a%[2%]%["b')
    t:raises(function() codec.encode({ a = coroutine.create(print) }) end, "unsupported value type: thread")
    t:raises(function() codec.encode({ a = require("ward.fs.path").new("x") }) end, "unsupported value type: userdata")
    t:raises(function() codec.encode({ a = "\255" }) end, "not valid UTF-8 at a")
    t:raises(function() codec.encode({ ["\255"] = 1 }) end, "not valid UTF-8")
    t:raises(function() codec.encode({ [{}] = 1 }) end, "key must be a string")
    local shared, loop, deep = { 1 }, {}, {}
    t:deep_eq(codec.decode(codec.encode({ a = shared, b = shared })), { a = { 1 }, b = { 1 } })
    loop.self = { loop }
    t:raises(function() codec.encode(loop) end, "recursive table detected")
    for depth = 2, 10000 do
      deep = { a = deep }
      if depth == 500 then
        t:ok(#codec.encode(deep) > 500)
      end
    end
    t:raises(function() codec.encode(deep) end, "over 500 levels")
  end)
  t:raises(function() json.encode({ [2] = 1 }) end, "key must be a string, got 2")
end)

t:test("wide integers, whole floats, empty containers and __proto__ survive a round trip", function()
  local text = '{"__proto__":{"constructor":1},"big":9007199254740993,"list":[],"map":{},' ..
    '"min":-9223372036854775808,"one":1.0}'
  each_typed_codec(function(codec)
    t:eq(json.encode(codec.decode(codec.encode(json.decode(text)))), text)
  end)
  t:eq(tostring(json.decode(text).big), "9007199254740993")
  t:eq(json.encode(convert.yaml.decode(convert.yaml.encode({ a = null }))), '{"a":null}')
  t:eq(convert.ini.encode({ s = json.decode('{"__proto__":9007199254740993}') }), "[s]\n__proto__=9007199254740993\n")
end)

t:test("nesting of 128 levels is refused, and 127 is not", function()
  each_typed_codec(function(codec, name)
    local function nested(levels)
      local brackets = name == "toml" and levels - 1 or levels
      return (name == "toml" and "a = " or "") .. ("["):rep(brackets) .. "1" .. ("]"):rep(brackets)
    end
    t:eq(type(codec.decode(nested(127))), "table")
    for _, levels in ipairs({ 128, 100000 }) do
      t:match(t:raises(function() codec.decode(nested(levels)) end, "128 levels"), "line 1,? column %d+")
    end
  end)
  t:raises(function() convert.toml.decode(("a."):rep(20000) .. "a = 1") end, "128 levels")
  t:raises(function() convert.yaml.decode(("- "):rep(20000) .. "a") end, "128 levels")
end)

for _, name in ipairs(FORMATS) do
  t:test(name .. ": decode(encode(x)) is x for random values", function()
    local codec, random = convert[name], support.random(1, name)
    for round = 1, 300 do
      local value = random:document()
      local text = codec.encode(value, name == "json" and { pretty = round % 2 == 0 } or nil)
      t:ok(support.same(codec.decode(text), value), text)
    end
  end)
end

return t
