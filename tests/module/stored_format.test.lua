-- The fixture is a store as the first release wrote it. Every later one must open it as it is.
local fs = require("ward.fs")
local helpers = require("tests.module.helpers")
local module = require("ward.module")

local t = helpers.suite("the stored format of modules")
local fixture = fs.realpath("tests/module/fixture")

t:test("entries of both kinds are found without fetching", function()
  t.export("XDG_DATA_HOME", fixture)
  local before = helpers.tree(fixture)
  t:ok(module.git("/ward-fixture/tool-kit.git", { tag = "v2", name = "stored_kit" }).ok)
  t:ok(module.url("http://127.0.0.1:9/greet.lua?v=1", {
    sha256 = "03f4a863a820f884acf1292849d05658c9dc888e0dd08a1fed44bf514c24e4b0",
  }).ok)
  t:deep_eq({ (require("stored_kit")), (require("stored_kit.part")) }, { "the kit", "a part" })
  t:eq(require("greet"), "hello")
  t:eq(helpers.tree(fixture), before)
end)

return t
