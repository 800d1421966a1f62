local t = require("wardlib.test.tinytest").new({ name = "coroutine.isyieldable" })

t:test("it answers for the coroutine that it is given", function()
  local main = coroutine.running()
  local thread = coroutine.create(function()
    local self = coroutine.running()
    local function ask() return coroutine.isyieldable(self) end
    local inCallback
    string.gsub("x", "x", function() inCallback = coroutine.wrap(ask)() end)
    coroutine.yield(coroutine.isyieldable(main), ask(), coroutine.wrap(ask)(), inCallback)
  end)
  t:eq(coroutine.isyieldable(thread), true)
  t:deep_eq({ coroutine.resume(thread) }, { true, false, true, true, false })
  t:eq(coroutine.isyieldable(thread), true)
  coroutine.resume(thread)
  t:eq(coroutine.isyieldable(thread), true)
  t:deep_eq({ coroutine.isyieldable(), coroutine.isyieldable(main) }, { false, false })
  t:raises(function() coroutine.isyieldable({}) end, "coroutine expected, got table")
end)

return t
