local process = require("ward.process")
local workspace = require("tests.wardlib.app.workspace")

local t = require("wardlib.test.tinytest").new({ name = "real programs: archives" })

for compression, program in pairs({ gz = "gzip", xz = "xz", zstd = "zstd" }) do
  t:test("tar with " .. program, function()
    local Archive = require("wardlib.app.archive").Archive
    local space = workspace(t, "tar " .. program, { ["in/top/a b"] = "one", ["out/keep"] = "" })
    space.run(Archive.create("-x y.tar", { "top" }, { dir = "in", compression = compression }))
    space.run(process.cmd(program, "-tq", "./-x y.tar"))
    t:eq(space.run(Archive.list("-x y.tar", { compression = compression })), "top/\ntop/a b\n")
    space.run(Archive.extract("-x y.tar", { compression = compression, strip_components = 1, to = "out" }))
    t:eq(space.read("out/a b"), "one")
  end)
end

local function round_trip(wrapper, program, suffix)
  local space = workspace(t, program, { ["a b"] = "one", ["-k"] = "two" })
  space.run(wrapper.compress({ "a b", "-k" }, { level = 1 }))
  t:eq(space.read("-k"), nil)
  t:eq(space.run(wrapper.run("-k" .. suffix, { decompress = true, stdout = true })), "two")
  space.run(wrapper.decompress({ "a b" .. suffix, "-k" .. suffix }))
  t:eq(space.read("a b") .. space.read("-k"), "onetwo")
end

t:test("gzip", function() round_trip(require("wardlib.app.gzip").Gzip, "gzip", ".gz") end)

t:test("xz", function() round_trip(require("wardlib.app.xz").Xz, "xz", ".xz") end)

t:test("unzip", function()
  local Unzip = require("wardlib.app.unzip").Unzip
  local space = workspace(t, "unzip zip", { ["d/a b"] = "one", ["d/c"] = "two", ["d/e"] = "three" })
  space.run(process.cmd("zip", "-qr", "my files.zip", "d"))
  local opts = { junk_paths = true, exclude = { "d/c", "d/e" }, to = "out dir" }
  space.run(Unzip.extract("my files.zip", opts))
  t:deep_eq({ space.read("out dir/a b"), space.read("out dir/c"), space.read("out dir/e") }, { "one" })
  t:match(space.run(Unzip.list("my files.zip", opts)), "d/a b\n")
  t:match(space.run(Unzip.test("my files.zip", opts)), "No errors detected")
end)

return t
