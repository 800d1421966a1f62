local convert = require("ward.convert")
local fs = require("ward.fs")
local support = require("tests.convert.support")

local t = require("wardlib.test.tinytest").new({ name = "convert corpus" })

local json, toml, yaml = convert.json, convert.toml, convert.yaml

local function beside(path)
  return fs.read((path:gsub("%a+$", "json")))
end

local function map(value, fn)
  local result = support.is_array(value) and convert.array() or {}
  for key, member in pairs(value) do
    result[key] = fn(member)
  end
  return result
end

local function date(text)
  local normal = text:upper():gsub(" ", "T"):gsub("(%.%d-)0+%f[%D]", "%1")
  return { ["$__toml_private_datetime"] = normal }
end

local FLOATS = { inf = math.huge, ["+inf"] = math.huge, ["-inf"] = -math.huge, nan = 0 / 0 }

-- toml-test writes each scalar as { type = ..., value = "text" }.
local function from_tagged(node)
  if type(node.type) ~= "string" then
    return map(node, from_tagged)
  elseif node.type == "string" then
    return node.value
  elseif node.type == "float" then
    return FLOATS[node.value] or tonumber(node.value:find("[.eE]") and node.value or node.value .. ".0")
  elseif node.type == "integer" or node.type == "bool" then
    return json.decode(node.value)
  end
  return date(node.value)
end

local function with_normal_dates(value)
  if type(value) ~= "table" then
    return value
  end
  return value["$__toml_private_datetime"] and date(value["$__toml_private_datetime"]) or map(value, with_normal_dates)
end

t:test("every TOML file decodes to its expected value", function()
  for _, path in ipairs(support.corpus(t, "toml")) do
    t:ok(support.same(with_normal_dates(toml.decode(fs.read(path))), from_tagged(json.decode(beside(path)))), path)
  end
end)

-- The expected JSON has no tags, and 450 for 450.00.
local function as_json(value, tagged)
  if type(value) ~= "table" then
    return math.type(value) == "float" and math.tointeger(value) or value
  end
  local key = next(value)
  if type(key) == "string" and key:find("^!%w") and next(value, key) == nil then
    tagged.found = true
    return as_json(value[key], tagged)
  end
  return map(value, function(member) return as_json(member, tagged) end)
end

-- Each document's JSON starts in the first column of a line.
local function json_documents(text)
  return json.decode("[" .. text:gsub("\n([^%s%]}])", ",%1") .. "]")
end

t:test("every YAML file decodes to its expected value, apart from custom tags", function()
  local with_tags = {}
  for _, path in ipairs(support.corpus(t, "yaml")) do
    local tagged = {}
    local decoded = as_json(yaml.decode_all(fs.read(path)), tagged)
    t:ok(support.same(decoded, as_json(json_documents(beside(path)), {})), path)
    with_tags[#with_tags + 1] = tagged.found and path:match("(%w+)%.yaml$") or nil
  end
  t:eq(table.concat(with_tags, " "), "5TYM 6CK3 6WLZ 7FWL 9WXW CUP7 M5C3 Z67P")
end)

for _, format in ipairs({ "json", "toml", "yaml" }) do
  local codec = convert[format]

  local function each_document(check)
    for _, path in ipairs(support.corpus(t, format)) do
      local text = fs.read(path)
      if format ~= "yaml" or #yaml.decode_all(text) <= 1 then
        check(text, codec.decode(text), path)
      end
    end
  end

  t:test(format .. " files survive a round trip, and a patch that changes nothing keeps their bytes", function()
    each_document(function(text, value, path)
      t:ok(support.same(codec.decode(codec.encode(value)), value), path)
      t:eq(codec.patch(text, value), text, path)
    end)
  end)

  t:test(format .. " files take random edits", function()
    local random = support.random(5, format)
    each_document(function(text, value, path)
      value = type(value) == "table" and value or {}
      random:edit(value)
      random:edit(value)
      t:ok(support.same(codec.decode(codec.patch(text, value)), value), path)
    end)
  end)
end

return t
