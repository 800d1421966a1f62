-- Tries each case that table_test.ts sends on stdin, and prints how each went.
local ward = require("ward")

local given = ward.convert.json.decode(ward.io.read_all())

local names = setmetatable({}, {
  __index = function(_, name)
    return given.constants[name] or ward[name] or _G[name]
  end,
})

function names.must(result)
  return result.ok or error(result.err, 0)
end

function names.required(path)
  local before = package.path
  package.path, package.loaded.probe = path, nil
  local ok, value = pcall(require, "probe")
  package.path = before
  return ok and value or error(value, 0)
end

function names.in_callback(fn)
  local result
  string.gsub("x", ".", function()
    result = fn()
  end)
  return result
end

local outcomes = {}
for i, case in ipairs(given.cases) do
  names.X, names.HERE = case.subject, case.here
  local ok, result = pcall(assert(load("return " .. case.lua, "=row", "t", names)))
  outcomes[i] = ok and (result and "granted" or "wrong result") or tostring(result)
end
print(ward.convert.json.encode(outcomes))
