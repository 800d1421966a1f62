local ensure = require("wardlib.tools.ensure")
local raise = require("wardlib.util.raise")

local t = require("wardlib.test.tinytest").new({ name = "wardlib.util.raise" })

t:test("an error names the script's line, from any depth of wardlib", function()
  t:match(t:raises(function() raise("direct") end), "^[^:]*raise%.test%.lua:7: direct$")
  t:match(t:raises(function() ensure.bins({ "" }) end), "^[^:]*raise%.test%.lua:8: bins must")
end)

t:test("with no script on the stack there is no position", function()
  t:deep_eq({ coroutine.resume(coroutine.create(raise), "bare") }, { false, "bare" })
end)

return t
