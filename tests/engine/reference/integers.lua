-- Prints what seeded integer expressions give over the whole 64-bit range, one case a line.
math.randomseed(64)
local random = math.random
local function pick(choices) return choices[random(#choices)] end

local function show(value)
  if math.type(value) == "float" then return value ~= value and "nan" or ("%a"):format(value) end
  if type(value) == "string" then return (value:gsub("[^ -~]", function(c) return "\\" .. c:byte() end)) end
  return type(value) == "table" and "table" or tostring(value)
end

local function list(...)
  local shown = table.pack(...)
  for i = 1, shown.n do shown[i] = show(shown[i]) end
  return table.concat(shown, " ")
end

--- The wording of errors differs between releases of 5.4.
local function outcome(ok, ...) return ok and list(...) or "fails" end

local function integer()
  local kind = random(6)
  if kind == 1 then return random(0) end
  if kind == 2 then return random(0) >> random(0, 63) end
  if kind == 3 then return random(-70, 70) end
  local power = kind == 4 and random(0, 63) or pick({ 31, 32, 53, 53, 63, 63 })
  return pick({ 1, -1 }) * (1 << power) + random(-2, 2)
end

local function operand()
  local kind = random(12)
  if kind <= 2 then return integer() + 0.0 end
  if kind == 3 then return pick({ 0.5, -1.5, 1 / 0, -1 / 0, 1e100, 2 ^ 63, -2 ^ 63, -0.0 }) end
  return integer()
end

local function literal(value)
  return "(" .. (math.type(value) == "integer" and random(2) == 1 and "0x%x" or "%q"):format(value) .. ")"
end

local function survey(source, count, draw)
  local fn = assert(load("local a, b, c = ... " .. source))
  for _ = 1, count do
    local a, b, c = draw(), draw(), draw()
    print(source:match("[^\n]*"), list(a, b, c), outcome(pcall(fn, a, b, c)))
  end
end

local OPERATORS = { "+", "-", "*", "//", "%", "/", "&", "|", "~", "<<", ">>" }
for _, operator in ipairs({ "<", "<=", "==", "..", table.unpack(OPERATORS) }) do
  survey("return a " .. operator .. " b", 200, operand)
end

-- Nested expressions, with literals that the compiler folds and with variables that it cannot.
local function expression(depth)
  if depth == 0 then return random(3) == 1 and pick({ "a", "b", "c" }) or literal(integer()) end
  if random(6) == 1 then return pick({ "- ", "~" }) .. expression(depth - 1) end
  return ("(%s %s %s)"):format(expression(depth - 1), pick(OPERATORS), expression(random(0, depth - 1)))
end
for _ = 1, 600 do survey("return " .. expression(random(3)), 1, integer) end

for source in ([[
return -a, a == a + 0.0, a < a + 0.0, a + 0.0 < a, rawequal(a, a * 1.0), a ^ 1
return ~a, a << b % 70, a >> b % 70
return math.abs(a), math.floor(a), math.ceil(a), math.tointeger(a), math.type(a), math.sqrt(math.abs(a))
return math.fmod(a, b), math.max(a, b, c), math.min(a, b, c)
return math.ult(a, b)
return tostring(a), tonumber(tostring(a)), tostring(a) + b, -tostring(a), tostring(a) // tostring(b)
return tonumber(("%d%d"):format(a, b % 100)), tonumber(("0x%x%x"):format(a, b % 256)), tonumber(("%x"):format(a), 16)
return tonumber(("%d"):format(a), 11 + b % 20), tonumber((" %d "):format(a)), tonumber(("%d.0"):format(a))
return ("%d|%25i|%-25d|%+025d|%.22d|% d"):format(a, a, a, b, b, c)
return ("%x|%#X|%020x|%o|%#o|%c"):format(a, a, b, b, c, c)
return ("%.3f|%g|%a|%s|%q"):format(a, a, b, b, c), load("return " .. ("%q"):format(c))()
return string.pack("<j>J=i8", a, b, c), string.unpack("<J>j", string.pack("<j>j", a, b))
local f = "i" .. b % 16 // 1 + 1 return string.pack(f, a), string.unpack(f, string.pack(f, a))
local f = ">I" .. b % 16 // 1 + 1 return string.pack(f, a), string.unpack(f, string.pack(f, a))
return string.unpack("<i9", string.pack("<jb", a, b % 3 - 1))
return string.pack("d", a), string.unpack("b", "abc", b)
local t = { [a] = 1 } t[b] = 2 return t[a], t[a + 0.0], t[math.tointeger(a) or 0], t[a + 1], rawget(t, b + 0.0)
local t = { [a] = 1 } local key = next(t) t[a] = nil return key, next(t)
return ("hello"):sub(a, b), ("hello"):byte(a, b)
return ("hello"):find("l", a), ("hello"):match(".", b), ("hello"):gsub(".", "x", c)
return ("x"):rep(math.min(a, 3)), select("#", select(b > 0 and b or 1, 1, 2))
return utf8.len("héllo", a, b)
return utf8.offset("héllo", a), (pcall(utf8.char, b)), (pcall(utf8.codepoint, "héllo", c)), (pcall(string.char, c))
return table.unpack({ [a] = 1, [a + 1] = 2 }, a, a + b % 3)
return table.concat({ [a] = a, [a + 1] = b, [a + 2] = c }, ",", a, a + b % 3)
local t = table.move({ [a] = 1, [a + 1] = 2 }, a, a + c % 3, b, {}) return t[b], t[b + 1]
local t = table.move({ [a] = 1, [a + 1] = 2 }, a, a + 1, a + c % 3 - 1) return t[a - 1], t[a], t[a + 1], t[a + 2]
local t = { 1, 2, 3 } return (pcall(table.insert, t, a, 0)), (pcall(table.remove, t, b)), table.concat(t)
local t = setmetatable({}, { __len = function() return a end }) table.insert(t, 1) return next(t)
local t = setmetatable({ [a] = 1 }, { __len = function() return a end }) return table.remove(t), next(t)
return ipairs({})({ [a + 1] = true }, a)
return math.random(a, b), math.random(0)
]]):gmatch("[^\n]+") do
  survey(source, 80, operand)
end

local LOOP = [[

  local seen = {}
  for i = first, last, step do
    seen[#seen + 1] = i
    if #seen == 5 then break end
  end
  return table.unpack(seen)]]
survey("local first, last, step = a, b, c" .. LOOP, 400, operand)
survey("local first, last, step = a, a + b % 7 - 3, c % 7 - 3" .. LOOP, 400, integer)
survey("local first, last, step = a, b % 2 == 0 and math.huge or -1e100, c" .. LOOP, 200, integer)
survey("local first, last, step = a, 0 / 0, c" .. LOOP, 20, operand)
survey("return math.randomseed(a, b), math.random(0), math.random(1 << 62)", 20, integer)
print(math.maxinteger, math.mininteger, math.mininteger // -1, math.mininteger % -1, -9223372036854775808)
