local crypto = require("ward.crypto")
local dotfiles = require("wardlib.tools.dotfiles")
local effective_uid = require("wardlib.util.effective_uid")
local fs = require("ward.fs")
local home = require("tests.wardlib.tools.dotfiles.home")
local json = require("ward.convert.json")
local process = require("ward.process")

local t = require("wardlib.test.tinytest").new({ name = "dotfiles manifest" })

local content, define, mode_of = dotfiles.content, home.define, home.mode_of

local function revert(root)
  return define(content("unrelated", "")):revert(root)
end

local function install(root, text, suffix)
  local path = home.manifest_path(root) .. (suffix or "")
  fs.mkdir(root .. "/.ward")
  fs.write(path, (text:gsub("@BASE@", function() return root end)))
  fs.chmod(path, tonumber("644", 8))
end

local function fixture(name)
  return fs.read("tests/wardlib/tools/dotfiles/fixtures/" .. name)
end

t:test("apply writes the documented format, for its owner only", function()
  local root = home.make(t, { a = "old" })
  local stat = fs.stat(root .. "/a")
  local returned = dotfiles.define("n", { description = "d", steps = { content("a", "new") } })
    :apply(root, { force = true })
  local text = fs.read(home.manifest_path(root))
  t:deep_eq(json.decode(text), returned)
  t:match(text, '^{\n  "applied_at": "%d+%-%d+%-%d+T[%d:.]+Z",\n')
  local prev = { kind = "file", content = "old", mode = stat.mode, uid = stat.uid, gid = stat.gid }
  t:deep_eq(returned, {
    version = 1, name = "n", description = "d", applied_at = returned.applied_at, base = root,
    created_dirs = { root .. "/.ward" },
    entries = { { kind = "content", path = root .. "/a", prev = prev, sha256 = crypto.sha256("new") } },
  })
  t:eq(mode_of(home.manifest_path(root)), "600")
end)

t:test("a stored version 1 manifest and its torn journal revert", function()
  local root = home.make(t, {
    text = "new", via = "-> real", ["real/binary"] = "-> /source", tree = "/", ["made/link"] = "-> /source",
    empty = "-> /source",
  })
  install(root, fixture("version-1.json"))
  install(root, fixture("version-1.json.journal"), ".journal")
  revert(root)
  t:deep_eq(home.tree(root),
    { text = "old\n", via = "-> real", real = "/", ["real/binary"] = "\0\xFF", tree = "-> text", empty = "/" })
  t:deep_eq({ mode_of(root .. "/text"), mode_of(root .. "/real/binary"), mode_of(root .. "/empty") },
    { "600", "755", "700" })
  t:falsy(fs.is_exists(root .. "/.ward"))
end)

t:test("a manifest without a version reverts; a file newer than it counts as edited", function()
  for _, edited in ipairs({ false, true }) do
    local root = home.make(t, { text = "new", ["tree/link"] = "-> /source", empty = "-> /source" })
    install(root, fixture("unversioned.json"))
    if edited then
      process.cmd("touch", "-t", "202501010000", home.manifest_path(root)):run():assert_ok()
    end
    revert(root)
    t:deep_eq(home.tree(root), { text = "old\n", empty = "/", ["text.ward-edited"] = edited and "new" or nil })
    t:falsy(fs.is_exists(root .. "/.ward"))
  end
end)

t:test("a stored manifest stays as it is while its steps are in place, and still tells an edit", function()
  for _, name in ipairs({ "version-1.json", "unversioned.json" }) do
    local root = home.make(t, { text = "new" })
    install(root, fixture(name))
    home.stays_untouched(t, root, function() define(content("text", "new")):apply(root) end)
    t:eq(select("#", define(content("text", "newer")):apply(root, { force = true })), 1)

    install(root, fixture(name))
    process.cmd("touch", "-t", "202501010000", home.manifest_path(root)):run():assert_ok()
    fs.write(root .. "/text", "mine")
    define(content("other", "")):apply(root)
    define(content("text", "new")):apply(root, { force = true })
    revert(root)
    t:deep_eq({ home.tree(root).text, home.tree(root)["text.ward-edited"] }, { "old\n", "mine" })
  end
end)

t:test("an apply with nothing to do takes in a journal that was left behind", function()
  local root = home.make(t, { text = "new", empty = "-> /source" })
  install(root, fixture("version-1.json"))
  install(root, fixture("version-1.json.journal"), ".journal")
  define(content("text", "new")):apply(root)
  t:falsy(fs.is_exists(home.manifest_path(root) .. ".journal"))
  revert(root)
  t:deep_eq({ home.tree(root).text, home.tree(root).empty }, { "old\n", "/" })
end)

t:test("a large manifest is extended through a private journal, which revert reads", function()
  local root = home.make(t, { big = ("x"):rep(20000), small = "old" })
  local before, journal = home.exactly(root), home.manifest_path(root) .. ".journal"
  local steps = { content("big", ""), content("small", ""), content("sub/new", "") }
  dotfiles.define("whole", { steps = steps }):apply(root, { force = true })
  t:falsy(fs.is_exists(journal))
  revert(root)
  steps[4] = dotfiles.assert(function() end, "stop")
  t:raises(function() dotfiles.define("cut", { steps = steps }):apply(root, { force = true }) end, "stop")
  t:eq(mode_of(journal), "600")
  revert(root)
  t:deep_eq(home.exactly(root), before)
end)

t:test("a missing, broken or newer manifest is refused, by apply too", function()
  local root = home.make(t)
  t:raises(function() revert(root) end, "dotfiles: manifest not found: " .. home.manifest_path(root))
  for text, message in pairs({
    ["{}"] = "dotfiles: invalid manifest: " .. home.manifest_path(root),
    ['{"entries":[{"path":1}]}'] = "dotfiles: invalid manifest",
    ["{"] = "at line 1",
    ['{"version":2,"entries":[]}'] = "manifest version 2 needs a newer Ward",
  }) do
    install(root, text)
    t:raises(function() revert(root) end, message)
    t:raises(function() define(content("a", "")):apply(root) end, message)
    t:deep_eq({ fs.read(home.manifest_path(root)), home.tree(root) }, { text, {} })
  end
end)

t:test("paths outside the base are refused", function()
  local outer = home.make(t, { victim = "safe", ["home2/victim"] = "safe", ["home/out"] = "-> .." })
  local root, before = outer .. "/home", home.tree(outer .. "/home2")
  for _,
  path in ipairs({ "/victim", "/home2/victim", "/home/../victim", "/home/out/victim", "/home/no/../../victim" }) do
    install(root, json.encode({ entries = { { kind = "content", path = outer .. path, prev = { kind = "absent" } } } }))
    t:raises(function() revert(root) end, "refusing path outside base")
    t:deep_eq({ fs.read(outer .. "/victim"), home.tree(outer .. "/home2") }, { "safe", before })
  end
end)

local function reaching_manifest(outer)
  local prev = { kind = "file", content = "x", mode = tonumber("4755", 8), uid = 0, gid = 0 }
  return json.encode({
    version = 1,
    created_dirs = { outer .. "/empty" },
    entries = {
      { kind = "content", path = "@BASE@/inside", prev = prev },
      { kind = "content", path = "@BASE@/out/victim", real_path = outer .. "/victim", prev = prev },
    },
  })
end

for name, loosen in pairs({
  ["others can write"] = function(path) fs.chmod(path, tonumber("666", 8)) end,
  ["another user owns"] = function(path)
    if effective_uid() ~= 0 then
      t:skip("only root can give a file away")
    end
    fs.chown(path, 12345, 12345)
  end,
}) do
  t:test("a manifest that " .. name .. " reaches nothing outside, and grants nothing", function()
    local outer = home.make(t, { victim = "safe", empty = "/", ["home/out"] = "-> .." })
    local root = outer .. "/home"
    install(root, reaching_manifest(outer))
    loosen(home.manifest_path(root))
    local author = fs.stat(home.manifest_path(root)).uid
    t:raises(function() revert(root) end, "refusing path outside base")
    t:deep_eq({ fs.read(outer .. "/victim"), fs.is_dir(outer .. "/empty") }, { "safe", true })
    t:deep_eq({ mode_of(root .. "/inside"), fs.stat(root .. "/inside").uid }, { "755", author })
    t:raises(function() revert(root) end, "refusing path outside base")
  end)
end

return t
