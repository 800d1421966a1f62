local dotfiles = require("wardlib.tools.dotfiles")
local effective_uid = require("wardlib.util.effective_uid")
local env = require("ward.env")
local fs = require("ward.fs")
local home = require("tests.wardlib.tools.dotfiles.home")

local t = require("wardlib.test.tinytest").new({ name = "dotfiles revert" })

local content, link, define = dotfiles.content, dotfiles.link, home.define
local FORCE = { force = true }
local BINARY = "\0\xFF\xFE\r\n"

local function lived_in_home()
  local root = home.make(t, {
    text = "\u{FEFF}old\r\n", binary = BINARY, surrogate = "\xED\xA0\x80", link = "-> text", dangling = "-> gone",
    empty = "/", tree = "a file", ["kept/mine"] = "", [".ward"] = "/",
  })
  for name, mode in pairs({ text = "600", binary = "4755", empty = "700", tree = "444" }) do
    if effective_uid() == 0 then
      fs.chown(root .. "/" .. name, 12345, 54321)
    end
    fs.chmod(root .. "/" .. name, tonumber(mode, 8))
  end
  if effective_uid() == 0 then
    t:ok(fs.chown(root .. "/link", 12345, 54321, { follow = false }).ok)
  end
  return root
end

local function sweeping_steps()
  return {
    content("text", "new"), link("binary", "s"), content("surrogate", ""), content("link", "new"),
    link("dangling", "s"),
    link("empty", "s", { replace_dir = true }), link("tree", home.make(t, { ["sub/f"] = "" }), { recursive = true }),
    content("tree/deep/er/f", ""), content("kept/new/f", ""), link("text", "twice"),
  }
end

local function round_trip(root, change)
  local before = home.exactly(root)
  change()
  t:deep_eq({ define(content("unrelated", "")):revert(root) }, { true })
  t:deep_eq(home.exactly(root), before)
end

t:test("apply then revert restores a home exactly", function()
  local root = lived_in_home()
  round_trip(root, function()
    dotfiles.define("all", { steps = sweeping_steps() }):apply(root, FORCE)
    t:eq(home.tree(root)["tree/sub"], "/")
  end)
end)

t:test("so it does without any program in PATH", function()
  local root = lived_in_home()
  env.with({ PATH = root }, round_trip, root, function() define(content("link", "new")):apply(root, FORCE) end)
end)

t:test("every byte of a binary file comes back, whatever its length", function()
  local bytes, hex = "", ""
  for byte = 0, 255 do
    bytes, hex = bytes .. string.char(byte), hex .. ("%02x"):format(byte)
  end
  local root = home.make(t, { even = bytes, odd = "\xFF" .. bytes })
  round_trip(root, function()
    local entries = define(content("even", ""), content("odd", "")):apply(root, FORCE).entries
    t:deep_eq({ entries[1].prev.content_hex, entries[2].prev.content_hex }, { hex, "ff" .. hex })
  end)
end)

t:test("a home is restored after a failure at any step", function()
  local root, steps = lived_in_home(), sweeping_steps()
  for failing = 2, #steps + 1 do
    local partial = table.move(steps, 1, failing - 1, 1, {})
    partial[failing] = content("half/way", function() error("boom") end)
    round_trip(root, function()
      t:raises(function() dotfiles.define("some", { steps = partial }):apply(root, FORCE) end, "boom")
    end)
  end
end)

t:test("later applies keep the oldest state, also from inside a step", function()
  local root = home.make(t, { a = "original", b = "original" })
  round_trip(root, function()
    define(content("a", "1"), link("m", "s")):apply(root, FORCE)
    define(
      content("a", "2"),
      dotfiles.custom(nil, function(base) define(content("b", "inner")):apply(base, FORCE) end),
      link("m", home.make(t, { f = "" }), { recursive = true })
    ):apply(root, FORCE)
  end)
end)

t:test("a file overwritten in place is restored in place", function()
  local root = home.make(t, { a = "old" })
  fs.link(root .. "/a", root .. "/twin")
  round_trip(root, function()
    define(content("a", "new")):apply(root, FORCE)
    t:eq(home.tree(root).twin, "new")
  end)
end)

t:test("a base that apply made is removed again", function()
  local outer = home.make(t)
  local definition = define(link(".", home.make(t, { f = "" }), { recursive = true }))
  fs.cd(outer, function() definition:apply("new/home") end)
  t:ok(fs.is_symlink(outer .. "/new/home/f"))
  definition:revert(outer .. "/new/home/")
  t:deep_eq(home.exactly(outer), {})
end)

t:test("a base that is a symlink stays one", function()
  local outer = home.make(t, { real = "/", home = "-> real" })
  local definition = define(link(".", home.make(t, { f = "" }), { recursive = true }))
  definition:apply(outer .. "/home", FORCE)
  t:ok(fs.is_symlink(outer .. "/real/f"))
  definition:revert(outer .. "/real")
  t:deep_eq(home.tree(outer), { real = "/", home = "-> real" })
end)

t:test("what went through a symlinked parent is undone where it went", function()
  local elsewhere, bystander = home.make(t, { rc = "old" }), home.make(t, { rc = "new" })
  local root = home.make(t, { conf = "-> " .. elsewhere })
  round_trip(root, function()
    define(content("conf/rc", "new"), content("conf/sub/f", ""), link("conf", bystander)):apply(root, FORCE)
  end)
  t:deep_eq({ home.tree(elsewhere), home.tree(bystander) }, { { rc = "old" }, { rc = "new" } })
end)

t:test("a custom manifest's directory goes only if apply made it", function()
  local root, store, definition = home.make(t), home.make(t, { old = "/" }), define(content("a", ""))
  for _, path in ipairs({ store .. "/old/m.json", fs.path.new(store .. "/new/er/m.json") }) do
    definition:apply(root, { manifest_path = path })
    t:ok(fs.is_file(path))
    definition:revert(root, { manifest_path = path })
    t:deep_eq({ home.exactly(root), home.tree(store) }, { {}, { old = "/" } })
  end
end)

t:test("edits made since apply are kept beside the restored file", function()
  local root = home.make(t, { a = "old", ["a.ward-edited"] = "earlier", ["gone/f"] = "old" })
  local definition = define(content("a", "new"), link("dir/b", "s"), content("gone/f", "new"))
  definition:apply(root, FORCE)
  fs.write(root .. "/a", "edited")
  fs.unlink(root .. "/dir/b")
  fs.write(root .. "/dir/b", "mine")
  fs.rm(root .. "/gone", { recursive = true })
  t:deep_eq({ definition:revert(root) }, { true, { root .. "/dir/b.ward-edited", root .. "/a.ward-edited.2" } })
  t:deep_eq(home.tree(root), {
    a = "old", ["a.ward-edited"] = "earlier", ["a.ward-edited.2"] = "edited", dir = "/", ["dir/b.ward-edited"] = "mine",
    gone = "/", ["gone/f"] = "old",
  })
end)

t:test("an entry that cannot be undone is reported and stays for another try", function()
  local root, definition = home.make(t, { a = "old" }), define(content("a", "new"), content("b", ""))
  round_trip(root, function()
    definition:apply(root, FORCE)
    fs.rm(root .. "/a")
    fs.mkdir(root .. "/a")
    t:raises(function() definition:revert(root) end, root .. "/a: a directory is in the way")
    t:deep_eq(home.tree(root), { a = "/" })
    fs.rm(root .. "/a", { force = true })
  end)
end)

t:test("random steps on a random home are undone exactly", function()
  math.randomseed(8)
  local function random_path()
    return ({ "a", "b", "a/a", "a/b", "b/a", "a/a/b" })[math.random(6)]
  end
  local source = home.make(t, { ["a/b"] = "", b = "" })
  local function random_step()
    return ({
      content(random_path(), tostring(math.random(3))),
      link(random_path(), ({ "a", "b", "gone" })[math.random(3)], { replace_dir = true }),
      link(random_path(), source, { recursive = true }),
    })[math.random(3)]
  end
  local applied = 0
  local function apply_some(root, count)
    for _ = 1, count do
      local ok, problem = pcall(function() define(random_step(), random_step()):apply(root, FORCE) end)
      t:ok(ok or problem:find("refusing to") or problem:find("is not a directory"), problem)
      applied = applied + (ok and 1 or 0)
    end
  end
  for _ = 1, 15 do
    local root = home.make(t)
    apply_some(root, 1)
    fs.rm(root .. "/.ward", { recursive = true, force = true })
    local source_before = home.exactly(source)
    round_trip(root, function()
      define(content("first", "")):apply(root)
      apply_some(root, 3)
    end)
    t:deep_eq(home.exactly(source), source_before)
  end
  t:ok(applied >= 10)
end)

return t
