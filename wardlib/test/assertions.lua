-- The assertion methods of a suite.

local difference = require("wardlib.test.difference")
local skip = require("wardlib.test.skip")

---@class tinytest.Assertions
---@field host tinytest.Host
local Assertions = {}

---Raises at the line that called the assertion.
---@param message any
local function fail(message)
  error(tostring(message), 3)
end

---@param value any
---@param msg? string
function Assertions.ok(_, value, msg)
  if not value then
    fail(msg or "assertion failed")
  end
end

---@param value any
---@param msg? string
function Assertions.truthy(_, value, msg)
  if not value then
    fail(msg or "expected truthy")
  end
end

---@param value any
---@param msg? string
function Assertions.falsy(_, value, msg)
  if value then
    fail(msg or "expected falsy")
  end
end

---What printing two unequal values would not reveal.
---@return string
local function eq_hint(a, b)
  local function obscure(value)
    return type(value) == "string" and (value == "" or #value > 40 or value:find("%c") or value:find("^ ")
      or value:sub(-1) == " ")
  end
  if type(a) == "table" and type(b) == "table" then
    return " (eq compares tables by identity, deep_eq by content)"
  elseif type(a) == "number" and type(b) == "number" and tostring(a) == tostring(b) then
    return (" (%.17g ~= %.17g)"):format(a, b)
  elseif tostring(a) == tostring(b) or type(a) == "table" or type(b) == "table" or obscure(a) or obscure(b) then
    return " (" .. difference.contrast(a, b) .. ")"
  end
  return ""
end

---@param a any
---@param b any
---@param msg? string
function Assertions.eq(_, a, b, msg)
  if a ~= b then
    fail(msg or "expected: " .. tostring(a) .. " == " .. tostring(b) .. eq_hint(a, b))
  end
end

---@param a any
---@param b any
---@param msg? string
function Assertions.deep_eq(_, a, b, msg)
  local found = difference.deep(a, b)
  if found then
    fail(msg or "expected deep equality: " .. found)
  end
end

---@param text string
---@param pattern string a Lua pattern
---@param msg? string
function Assertions.match(_, text, pattern, msg)
  if type(text) ~= "string" then
    fail(msg or "match: first argument must be string")
  elseif type(pattern) ~= "string" then
    fail(msg or "match: pattern must be string")
  elseif not text:find(pattern) then
    fail(msg or "expected match: " .. pattern .. " in: " .. text)
  end
end

---Answers the question and asserts nothing; `assert_contains` does.
---@param whole string|table
---@param part any
---@return boolean
function Assertions:contains(whole, part)
  if type(whole) == "string" then
    return self.host.strings.contains(whole, part)
  elseif type(whole) == "table" then
    return self.host.tables.contains(whole, part)
  end
  fail("contains: first argument must be string or table")
end

---@param whole string|table
---@param part any plain text, or a value of the table
---@param msg? string
function Assertions.assert_contains(_, whole, part, msg)
  if type(whole) == "string" then
    if type(part) ~= "string" and type(part) ~= "number" then
      fail("assert_contains: a string can contain only text, got " .. type(part))
    elseif not whole:find(part, 1, true) then
      fail(msg or "expected to find " .. difference.show(part) .. " in: " .. whole)
    end
    return
  elseif type(whole) ~= "table" then
    fail("assert_contains: first argument must be string or table, got " .. type(whole))
  end
  for _, value in pairs(whole) do
    if value == part then
      return
    end
  end
  fail(msg or "expected to find " .. difference.show(part) .. " in: " .. difference.show(whole))
end

---@param fn function
---@param fragment? string plain text that the error must contain
---@return any raised
function Assertions.raises(_, fn, fragment)
  -- Calling a non-function raises too, and would pass for the expected error.
  if type(fn) ~= "function" then
    fail("raises: first argument must be function, got " .. type(fn))
  elseif fragment ~= nil and type(fragment) ~= "string" then
    fail("raises: fragment must be string, got " .. type(fragment))
  end
  local ok, raised = pcall(fn)
  local wanted = "expected an error" .. (fragment and ' containing "' .. fragment .. '"' or "")
  if ok then
    fail(wanted .. ", but none was raised")
  elseif skip.reason(raised) then
    error(raised)
  elseif fragment and not tostring(raised):find(fragment, 1, true) then
    fail(wanted .. ", got: " .. tostring(raised))
  end
  return raised
end

return Assertions
