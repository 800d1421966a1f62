-- Makes the calls that property_test.ts sends on stdin, each list in its own directory, and prints what they give.
local ward = require("ward")
local fs, json = ward.fs, ward.convert.json

local names = setmetatable({ fs = fs, sh = ward.script, crypto = ward.crypto }, { __index = _G })

function names.stat(path, follow)
  local info = fs.stat(path, { follow = follow })
  local is_file = info and info.type == "file"
  return info and { info.type, info.mode, info.uid, info.gid, is_file and info.size, is_file and info.nlink }
end

function names.sorted(list)
  table.sort(list)
  return list
end

function names.overwrite(path, how, offset)
  local file = assert(io.open(path, how))
  file:seek("set", offset)
  file:write("patched")
  file:seek("set", 0)
  return file:read("a"), file:close()
end

function names.everything(directory)
  local found = {}
  for _, path in ipairs(names.sorted(fs.list(directory, { recursive = true }))) do
    local is_read, content = pcall(fs.read, path, { mode = "binary" })
    found[#found + 1] = { path, names.stat(path, false), is_read and content }
  end
  return found
end

local function shown(value)
  if type(value) ~= "table" then
    return (tostring(value):gsub("%.ward%-%x+%.tmp", "SCRATCH"))
  end
  local parts = { value.ok ~= nil and shown(value.ok) .. " " .. shown(value.err) or nil }
  for _, item in ipairs(value) do
    parts[#parts + 1] = shown(item)
  end
  return "{" .. table.concat(parts, ", ") .. "}"
end

for number, calls in ipairs(json.decode(ward.io.read_all())) do
  fs.cd(tostring(number), function()
    for _, call in ipairs(calls) do
      local result = shown({ pcall(assert(load("return " .. call, "=call", "t", names))) })
      print(number .. ": " .. call .. " -> " .. result:gsub("\n", "\\n"))
    end
  end)
end
