-- Runaway recursion of every kind is an error that pcall catches, and the script goes on.

local function looping_metatable(event, operate)
  local value = {}
  return function()
    return operate(setmetatable(value, { [event] = function() return (operate(value)) end }))
  end
end

local RECURSIONS = {
  ["a function"] = function()
    local function f() return 1 + f() end
    f()
  end,
  ["a growing argument list"] = function()
    local function f(...) return 1 + f(1, ...) end
    f()
  end,
  ["pcall"] = function()
    local function f() error(select(2, pcall(f)), 0) end
    f()
  end,
  ["__index"] = looping_metatable("__index", function(v) return v.key end),
  ["__newindex"] = looping_metatable("__newindex", function(v) v.key = 1 end),
  ["__add"] = looping_metatable("__add", function(v) return v + 1 end),
  ["__concat"] = looping_metatable("__concat", function(v) return v .. "x" end),
  ["__call"] = looping_metatable("__call", function(v) return (v()) end),
  ["__tostring"] = looping_metatable("__tostring", tostring),
  ["__tostring under print"] = looping_metatable("__tostring", print),
  ["__tostring under format"] = looping_metatable("__tostring", function(v) return ("%s"):format(v) end),
  ["a gsub callback"] = function()
    local function f() return (("a"):gsub(".", f)) end
    f()
  end,
  ["a sort callback"] = function()
    local function f() table.sort({ 1, 2 }, f) end
    f()
  end,
  ["coroutine.wrap"] = function()
    local function f() coroutine.wrap(f)() end
    f()
  end,
  ["coroutine.resume"] = function()
    local function f() error(select(2, coroutine.resume(coroutine.create(f))), 0) end
    f()
  end,
  ["a load reader"] = function()
    local function f() error(select(2, load(f)), 0) end
    f()
  end,
  ["a module's callback"] = function()
    local process = require("ward.process")
    local function f() process.cmd("true"):run() end
    process.push_middleware(f)
    local _, message = pcall(f)
    process.pop_middleware()
    error(message, 0)
  end,
  ["require"] = function()
    package.preload["recursion.endless"] = function() require("recursion.endless") end
    require("recursion.endless")
  end,
}

return function(tinytest)
  local t = tinytest.new({ name = "runaway recursion" })

  local names = {}
  for name in pairs(RECURSIONS) do
    names[#names + 1] = name
  end
  table.sort(names)
  for _, name in ipairs(names) do
    t:test("through " .. name, function()
      local ok, message = pcall(RECURSIONS[name])
      t:falsy(ok)
      t:match(message, "stack overflow")
    end)
  end

  t:test("in a message handler", function()
    local function handler() return handler() .. error("again") end
    t:falsy((xpcall(error, handler)))
    t:falsy((xpcall(error, error)))
  end)

  t:test("in the parser", function()
    for _, opening in ipairs({ "x = (", "x = {", "do ", "x = not ", "x = function() " }) do
      local chunk, message = load(opening .. opening:gsub("^x = ([^f])", "%1"):rep(50000))
      t:eq(chunk, nil)
      t:ok(message:find("overflow") or message:find("too many"), message)
    end
  end)

  t:test("in a pattern", function()
    local ok, message = pcall(string.match, ("a"):rep(100000), ("a?"):rep(100000))
    t:falsy(ok)
    t:match(message, "pattern too complex")
  end)

  t:test("deep recursion that ends is no error", function()
    local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
    t:eq(depth(100000), 100000)
    local function nested(n) return n == 0 and "end" or ("a"):gsub(".", function() return nested(n - 1) end) end
    t:eq(nested(60), "end")
  end)

  return t
end
