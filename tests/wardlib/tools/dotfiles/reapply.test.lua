local dotfiles = require("wardlib.tools.dotfiles")
local effective_uid = require("wardlib.util.effective_uid")
local fs = require("ward.fs")
local home = require("tests.wardlib.tools.dotfiles.home")

local t = require("wardlib.test.tinytest").new({ name = "dotfiles, applied again" })

local content, link, custom, define = dotfiles.content, dotfiles.link, dotfiles.custom, home.define
local FORCE = { force = true }

local function every_kind(source)
  return define(
    content("text", "new"), content("binary", "\0\xFF"), content("made", function() return "made" end),
    content("sub/secret", "s", { mode = "600" }), content("tool", "", { mode = "u+x" }),
    link("link", "text", { replace_symlink = false }), link("tree", source, { recursive = true }),
    custom("custom", function() return "custom" end), custom("steps", function() return content("f", "") end),
    custom(nil, function() end), dotfiles.assert(function() return true end, "holds"),
    dotfiles.include("included", define(content("f", ""))), dotfiles.group("g", { link("grouped", "gone") })
  )
end

t:test("every kind of step that is in place changes nothing, and revert goes back to the start", function()
  local root = home.make(t, { text = "old", link = "a file", tree = "a file" })
  local before, definition = home.exactly(root), every_kind(home.make(t, { ["sub/f"] = "" }))
  local first = definition:apply(root, FORCE)
  home.stays_untouched(t, root, function()
    local again = table.pack(definition:apply(root))
    t:deep_eq({ again.n, again[1].applied_at, #again[1].entries }, { 1, first.applied_at, #first.entries })
    definition:apply(root, FORCE)
    dotfiles.define("another", { steps = { content("text", "new") } }):apply(root)
  end)
  t:deep_eq({ definition:revert(root) }, { true })
  t:deep_eq(home.exactly(root), before)
end)

t:test("what a definition or a mirrored tree has gained, or a home has lost, needs no force", function()
  local root, source = home.make(t), home.make(t, { f = "" })
  local definition = define(content("a", "1"), link("m", source, { recursive = true }))
  definition:apply(root)
  table.insert(definition.steps, content("b", "2"))
  fs.write(source .. "/g", "")
  fs.rm(root .. "/a")
  definition:apply(root)
  t:deep_eq(home.tree(root),
    { a = "1", b = "2", m = "/", ["m/f"] = "-> " .. source .. "/f", ["m/g"] = "-> " .. source .. "/g" })
  definition:revert(root)
  t:deep_eq(home.exactly(root), {})
end)

t:test("a changed step needs force, and what it replaces is no edit", function()
  local root = home.make(t, { a = "old" })
  define(content("a", "1"), link("b", "1"), content("c", "1"), link("d", "1")):apply(root, FORCE)
  local changed = define(content("a", "2"), link("b", "2"), link("c", "2"), content("d", "2"))
  home.stays_untouched(t, root, function()
    for _, step in ipairs(changed.steps) do
      t:raises(function() define(step):apply(root) end, "destination exists (use force=true)")
    end
  end)
  t:eq(select("#", changed:apply(root, FORCE)), 1)
  t:deep_eq(home.tree(root), { a = "2", b = "-> 2", c = "-> 2", d = "2" })
  changed:revert(root)
  t:deep_eq(home.tree(root), { a = "old" })
end)

t:test("what was right all along is not recorded, and revert leaves it", function()
  for _, opts in ipairs({ {}, FORCE }) do
    local root = home.make(t, { ["mine/a"] = "same", ["mine/b"] = "-> a" })
    local definition = define(content("mine/a", "same"), link("mine/b", "a"))
    home.stays_untouched(t, root .. "/mine", function()
      t:eq(#definition:apply(root, opts).entries, 0)
      t:deep_eq({ definition:revert(root) }, { true })
    end)
    t:falsy(fs.is_exists(root .. "/.ward"))
  end
end)

t:test("force keeps an edit aside, whichever kind of step replaces it", function()
  local root, source = home.make(t, { a = "old", ["a.ward-edited"] = "earlier" }), home.make(t, { f = "", sub = "/" })
  local definition = define(
    content("a", "new"), content("b", "new"), link("c", "s"), link("d", "s"), custom("e", function() return "new" end),
    link("m", source, { recursive = true })
  )
  definition:apply(root, FORCE)
  local expected, copies, kept = home.tree(root), {}, { a = "old", ["a.ward-edited"] = "earlier", m = "/" }
  for _, case in ipairs({ { "a", ".2" }, { "b" }, { "c" }, { "d" }, { "e" }, { "m/f" }, { "m/sub" } }) do
    local name, copy = case[1], case[1] .. ".ward-edited" .. (case[2] or "")
    fs.rm(root .. "/" .. name, { force = true })
    if name == "b" or name == "d" then
      fs.symlink("mine", root .. "/" .. name)
      kept[copy] = "-> mine"
    else
      fs.write(root .. "/" .. name, "\xFFmine")
      kept[copy] = "\xFFmine"
    end
    expected[copy] = kept[copy]
    table.insert(copies, root .. "/" .. copy)
  end
  home.stays_untouched(t, root, function() t:raises(function() definition:apply(root) end, "use force=true") end)
  t:deep_eq(select(2, definition:apply(root, FORCE)), copies)
  t:deep_eq(home.tree(root), expected)
  t:deep_eq({ definition:revert(root) }, { true })
  t:deep_eq(home.tree(root), kept)
end)

t:test("an edited file and its copy both keep the mode and the owner", function()
  local root, definition = home.make(t, { a = "old" }), define(content("a", "new"))
  fs.chown(root .. "/a", effective_uid() == 0 and "12345:54321" or tostring(effective_uid()))
  fs.chmod(root .. "/a", "640")
  definition:apply(root, FORCE)
  local applied = home.exactly(root).a
  fs.write(root .. "/a", "mine")
  local edited = home.exactly(root).a
  definition:apply(root, FORCE)
  t:deep_eq({ home.exactly(root).a, home.exactly(root)["a.ward-edited"] }, { applied, edited })
end)

t:test("the original, put back by hand, is no edit", function()
  local root, definition = home.make(t, { a = "old" }), define(content("a", "new"))
  definition:apply(root, FORCE)
  fs.write(root .. "/a", "old")
  definition:apply(root, FORCE)
  t:deep_eq(home.tree(root), { a = "new" })
end)

return t
