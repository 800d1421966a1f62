-- Makes seeded edits to the files it is given, and prints each as JSON for check.py to repeat.

local convert = require("ward.convert")
local fs = require("ward.fs")
local support = require("tests.convert.support")

local random = support.random(tonumber(arg[1]), "json")
local FRESH = { "text", "a: b", "two\nlines\n", "12:30", "", 7, 2.5, true, convert.null }
-- Quoted, these cannot be told from what a script would set in a place where such words are plain.
local AMBIGUOUS = { ["0644"] = true, On = true }

local function places(value, path, found)
  for _, key in ipairs(support.sorted_keys(value)) do
    local inner = { table.unpack(path) }
    inner[#inner + 1] = key
    found[#found + 1] = { parent = value, key = key, path = inner }
    if type(value[key]) == "table" then
      places(value[key], inner, found)
    end
  end
  return found
end

local function holds(outer, inner)
  return table.concat(inner.path, "\0"):find(table.concat(outer.path, "\0"), 1, true) == 1
end

local function take(place)
  local value = place.parent[place.key]
  if support.is_array(place.parent) then
    table.remove(place.parent, place.key)
  else
    place.parent[place.key] = nil
  end
  return value
end

local function put_beside(place, name, value)
  if support.is_array(place.parent) then
    table.insert(convert.array(place.parent), math.min(place.key, #place.parent + 1), value)
  else
    place.parent[name] = value
  end
end

local function edit(documents, name)
  local all = places(documents, {}, {})
  local a, b = random:pick(all), random:pick(all)
  local action = random:pick({ "set", "add", "delete", "rename", "move", "move", "swap", "copy", "wrap", "reverse" })
  local value, fresh = a.parent[a.key], random:pick(FRESH)
  local is_apart = not holds(a, b) and not holds(b, a) and #a.path + #b.path > 1
  if AMBIGUOUS[value] or AMBIGUOUS[b.parent[b.key]] or not is_apart then
    return nil
  elseif action == "set" then
    a.parent[a.key] = fresh
  elseif action == "add" then
    put_beside(a, name, fresh)
  elseif action == "delete" and #a.path > 1 then
    take(a)
  elseif action == "rename" then
    put_beside(a, name, take(a))
  elseif action == "move" then
    put_beside(b, name, take(a))
  elseif action == "swap" then
    a.parent[a.key], b.parent[b.key] = b.parent[b.key], value
  elseif action == "copy" and type(value) == "table" then
    put_beside(b, name, value)
  elseif action == "wrap" then
    a.parent[a.key] = { [name] = value }
  elseif action == "reverse" and support.is_array(value) then
    for i = 1, #value // 2 do
      value[i], value[#value + 1 - i] = value[#value + 1 - i], value[i]
    end
  else
    return nil
  end
  return { action = action, a = a.path, b = b.path, name = name, fresh = fresh }
end

for i = 3, #arg do
  local original, text = fs.read(arg[i]), nil
  for round = 0, tonumber(arg[2]) - 1 do
    -- Edits pile up for a while, so that they meet each other's output too.
    if round % 4 == 0 then
      text = random:pick({ original, (original:gsub("\n", "\r\n")), original:sub(1, -2) })
    end
    local step
    local ok, after = pcall(convert.yaml.patch_all, text, function(documents)
      step = edit(documents, "new" .. round)
    end)
    if step then
      step.before, step[ok and "after" or "problem"] = text, after
      print(convert.json.encode(step))
    end
    text = ok and after or text
  end
end
