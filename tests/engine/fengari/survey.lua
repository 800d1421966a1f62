-- Prints what the language and its libraries do with many inputs, one case a line.
-- survey_test.ts compares the lines with those of the reference interpreter.

local function show(value)
  if type(value) == "string" then
    return '"' .. value:gsub("[^ -~]", function(c) return "\\" .. c:byte() end) .. '"'
  elseif math.type(value) == "float" then
    return value ~= value and "nan" or ("%s=%a"):format(value, value)
  elseif type(value) == "table" or type(value) == "function" or type(value) == "thread" then
    return type(value)
  end
  return tostring(value)
end

local function list(...)
  local shown = table.pack(...)
  for i = 1, shown.n do shown[i] = show(shown[i]) end
  return table.concat(shown, ", ")
end

local function try(label, fn, ...)
  print(label .. "(" .. list(...) .. ") -> " .. list(pcall(fn, ...)))
end

local function compile(source) return assert(load(source, "=case")) end

math.randomseed(54)
local random = math.random
local function pick(choices) return choices[random(#choices)] end
local function join(choices, most)
  local text = ""
  for _ = 1, random(0, most) do text = text .. pick(choices) end
  return text
end

local numbers = {
  0, 1, -1, 2, -7, 3, 31, 32, 53, 63, 64, -64, 255, 2147483647, 2147483648, -2147483649, 4294967296, 7814037167,
  9007199254740991, -9007199254740991, 0.0, -0.0, 0.5, -2.5, 3.0, 1e15, 1e-300, 2 ^ 53, 2 ^ 63, 1e100, 1 / 0, -1 / 0,
  0 / 0, "10", "0x10", "1e1", " 2.5 ", "x", true,
}

for operator in ("+ - * / // % & | ~ << >> < <= == .."):gmatch("%S+") do
  local fn = compile("local a, b = ... return a " .. operator .. " b")
  for _ = 1, 300 do
    local a, b = pick(numbers), pick(numbers)
    if a == a and b == b or operator ~= ".." then try(operator, fn, a, b) end
  end
end
for _, number in ipairs(numbers) do
  try("-", compile("local a = ... return -a"), number)
  try("~", compile("local a = ... return ~a"), number)
  for name in ("abs ceil floor modf sqrt tointeger type"):gmatch("%S+") do try(name, math[name], number) end
  try("key", function(key) return (next({ [key] = true })) end, number)
  for _, other in ipairs({ 0, 1, 1 / 0 }) do try("^", compile("local a, b = ... return a ^ b"), number, other) end
  for name in ("fmod max min ult"):gmatch("%S+") do
    for _ = 1, 4 do try(name, math[name], tonumber(number) or 4, pick(numbers)) end
  end
end

local loop = compile([[
  local from, to, step = ...
  local seen = {}
  for i = from, to, step do
    seen[#seen + 1] = i
    if #seen == 3 then break end
  end
  return table.unpack(seen)]])
local function bound()
  local number = pick(numbers)
  return tonumber(number) and number == number and number or 5
end
for _ = 1, 1000 do try("for", loop, bound(), bound(), bound()) end

local numeralParts = { "0", "1", "9", "0x", "f", "e", "E", "p", ".", "-", "+", " ", "\0", "4294967296", "inf", "z" }
for _ = 1, 1500 do
  local text = join(numeralParts, 5)
  try("tonumber", tonumber, text)
  try("tonumber", tonumber, text, pick({ 2, 10, 16, 36 }))
end

local function randomFloat()
  return pick({ random(-4000, 4000) / 8, random() * 10.0 ^ random(-20, 22), random(999) * 5.0, 1e-307, 1e308 })
end
for _ = 1, 4000 do
  local letter = pick({ "d", "i", "u", "x", "X", "o", "c", "e", "E", "f", "g", "G", "a", "A", "q", "s", "F", "y", "%" })
  local directive = "%" .. join({ "-", "+", " ", "#", "0" }, 2) .. pick({ "", "", "5", "24", "100" })
    .. pick({ "", "", ".", ".0", ".1", ".2", ".14", ".40" }) .. letter
  local value = pick({ pick(numbers), randomFloat(), randomFloat(), "a\0001\n\"\r\200" })
  if value ~= value or not pcall(string.format, directive, 1) then value = 1 end
  try("format", string.format, directive, value)
end

local patternParts = {
  "a", "b", ".", "%a", "%d", "%S", "%W", "%p", "[ab]", "[^a]", "[a-c1]", "[]]", "[%]-]", "[", "*", "+", "-", "?", "(",
  ")", "(.-)", "(%w+)", "()", "^", "$", "%1", "%2", "%b()", "%f[%w]", "%f[^\0]", "%", "%.", "\200", " ",
}
local subjectParts = { "a", "b", "ab", "1", " ", "(", ")", "]", ".", "\200", "\0", "^", "-" }
local replacements = { "x", "%0%0", "<%1>", "%2", "%%", "%", "%x", 7, { a = "A", b = false, ab = {} }, list, true }
local function matches(...)
  local found = {}
  for first, second in string.gmatch(...) do found[#found + 1] = list(first, second) end
  return table.concat(found, ";")
end
for _ = 1, 2000 do
  local subject, pattern, from = join(subjectParts, 8), join(patternParts, 4), pick({ 1, 1, 1, 0, 3, -2, 20, -20 })
  try("find", string.find, subject, pattern, from, random(8) == 1)
  try("match", string.match, subject, pattern, from)
  try("gmatch", matches, subject, pattern, from)
  try("gsub", string.gsub, subject, pattern, pick(replacements), pick({ 99, 99, 1, 0 }))
end

local positions = { 0, 1, 2, 3, 5, -1, -2, -9, 4294967297, -4294967297, 9007199254740991, 2.0, 1.5 }
local utf8Parts = { "aZ", "\u{E4}", "\u{20AC}", "\u{1F600}", "\u{D800}", "\u{7FFFFFFF}", "\xC0\x80", "\xE2", "\xFF" }
for _ = 1, 300 do
  local text, i, j, isLax = join(utf8Parts, 4), pick(positions), pick(positions), random(2) == 1
  for name in ("sub byte upper lower reverse len"):gmatch("%S+") do try(name, string[name], text, i, j) end
  for name in ("codepoint len offset"):gmatch("%S+") do try("utf8." .. name, utf8[name], text, i, j, isLax) end
  try("utf8.len", utf8.len, text, 1, -1, isLax)
  try("utf8.codepoint", utf8.codepoint, text, 1, -1, isLax)
  try("utf8.char", utf8.char, random(0, 1 << random(32)))
  try("select", select, i, "a", "b", "c")
  try("<", function(a, b) return a < b, ({ [a] = true })[b] end, text, join(utf8Parts, 2))
  for name in ("concat insert remove unpack"):gmatch("%S+") do
    local items = { "a", "b", "c" }
    if name == "concat" then try(name, table.concat, items, "-", i, j) else try(name, table[name], items, i, j) end
    print(list(table.unpack(items)))
  end
end

local packParts = {
  "b", "B", "h", "H", "i3", "I7", "l", "J", "T", "i16", "I9", "f", "d", "s1", "s", "z", "c3", "x", "X",
  "<", ">", "!", "!4", " ", "i0",
}
local packValues = { 0, 1, -1, 200, -40000, 7814037167, -9007199254740991, 1.5, "ab", "a\0" }
for _ = 1, 1500 do
  local format, a, b, c = join(packParts, 3), pick(packValues), pick(packValues), pick(packValues)
  try("pack", string.pack, format, a, b, c)
  try("packsize", string.packsize, format)
  local data = join({ "\0", "\0\0\0\0\0\0\0", "\1", "\255\255\255\255", "ab" }, 9)
  try("unpack", string.unpack, format, data, pick({ 1, 1, 2, -1 }))
  try("round trip", function() return string.unpack(format, string.pack(format, a, b, c)) end)
end

for source in ([[
return 20 * 1024 * 1024 * 1024, 0xFFFFFFFF, 0xFFFFFFFFFFFFFFFF, 1e15, 1e14, 123456789012345678901234567890, 0x.8p1
return -0, 0 * -1, -0.0, 1 // 0.0, 3 % -2, -3 % 2, 2^53, 1 << 52, 1 << 64, ~0, 7 // 2.0, 10^15, 10^308, 2^-1074
return 1 // 0
return 1 % 0
return 3x
for _ = 1, {} do end
for _ = "x", 2 do end
return "\u{110000}", "\u{80000000}"
return #{ 1, nil, 3 }, #{ nil, nil, 3 }, #{ 1, 2, nil }, #{ [1] = 1, [2] = 2 }, #table.pack(nil, nil, 1)
local keys = "" for key in pairs({ "a", "b", "c", x = 1 }) do keys = keys .. key end return keys
local t = { 1, 2, 3, a = 1, b = 2 } for key in pairs(t) do t[key] = nil end return next(t)
return next({}, "missing")
local t = {} t[nil] = 1
local t = {} t[0 / 0] = 1
local t = {} t["\1\35"] = 1 return t["\18\3"], "\2" < "\16"
local t = {} t.x.y = 1
local t = {} t:missing()
return missing()
return #5
return {} .. "x"
return {} < {}
return 1 < "2"
return 1.5 | 1
local a = {} return a + 1
return "a" + 1
return "1" + setmetatable({}, { __add = function(a) return a end })
return setmetatable({}, { __name = "Thing" }) + 1
return tostring(setmetatable({}, { __tostring = function() return {} end }))
return tostring({}):match("^table: 0x%x+$") ~= nil, ("%p"):format(1), ("%p"):format(print) == tostring(print):sub(11)
local fs = {} for i = 1, 2 do fs[i] = function() end end return fs[1] == fs[2]
local fs = {} for i = 1, 3 do fs[i] = function() i = i + 1 return i end end return fs[1](), fs[1](), fs[2]()
return setmetatable(1, {})
return setmetatable({}, 1)
return rawlen(1)
return ipairs()
return pairs(nil)
for _ in pairs(1) do end
return select(-9)
return assert(false)
return assert(nil, "message")
return assert(false, { })
return assert()
error("message", 2)
error()
return ("x"):rep(3, ","), ("x"):rep(-1)
return ("x"):rep(1 << 40)
return ("x"):rep({})
return string.char(256)
return ("a"):rep(300):match(("a?"):rep(300))
return ("a"):match(("()"):rep(33))
return math.random(2, 1)
return math.random(1, 2, 3)
return math.random(1 << 52), math.random(-5, 5), math.random(), math.randomseed(7), math.random(100)
return math.max()
return math.floor({})
return math.log(8, 2), math.log(100, 10), math.exp(0), math.pi
return table.concat({ 1, {}, 3 })
return table.insert({}, 1, 2, 3)
return table.unpack({}, 1, 1e7)
return table.unpack(table.move({ 1, 2, 3 }, 1, 3, 2))
return table.move({ 1 }, 1, 1, 4294967297)[4294967297]
local t = { 5, 1, 4, 2, 3, 9, 8, 7 } table.sort(t, function() return true end)
local t = { 3, "a", 1 } table.sort(t)
local t = { 3, 1.0, 1, 2, 2.0, 3.0, 1, 0 } table.sort(t) return table.unpack(t)
for _ in utf8.codes("a\xFF") do end
local all = "" for at, code in utf8.codes("a\u{20AC}b") do all = all .. at .. ":" .. code end return all
return utf8.charpattern
return collectgarbage(), collectgarbage("stop"), collectgarbage("isrunning"), collectgarbage("restart")
return collectgarbage("count") > 0, collectgarbage("setpause", 100), collectgarbage("setpause", 200)
return collectgarbage("nonsense")
return warn()
return warn("quiet by default")
local co = coroutine.create(coroutine.yield) coroutine.resume(co) return coroutine.close(co), coroutine.status(co)
local co = coroutine.create(error) coroutine.resume(co, "why") return coroutine.close(co)
local function f() return 1 + f() end return f()
local t = setmetatable({}, {}) getmetatable(t).__index = function(_, k) return t[k] end return t.x
local function f() return (("a"):gsub(".", f)) end return f()
local function f() table.sort({ 1, 2 }, f) end return f()
local t = {} setmetatable(t, { __index = t }) return t.x
local f = setmetatable({}, { __call = setmetatable({}, { __call = function(_, _, a) return a end }) }) return f(7)
return xpcall(error, function(message) return message .. "!" end, "raised")
goto nowhere
break
::a:: ::a::
x = = 1
x = "open
for i = 1 do end]]):gmatch("[^\n]+") do
  local chunk, message = load(source, "=case")
  print(source .. " -> " .. (chunk and list(pcall(chunk)) or show(message)))
end
