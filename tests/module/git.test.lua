local async = require("ward.async")
local crypto = require("ward.crypto")
local env = require("ward.env")
local fs = require("ward.fs")
local helpers = require("tests.module.helpers")
local module = require("ward.module")
local support = require("tests.support")

local t = helpers.suite("module.git")
local commit, git = helpers.commit, helpers.git

t:before_all(function() support.needs(t, "git") end)

-- A repository whose files each return their own path.
local function repository(name, ...)
  local files = {}
  for _, path in ipairs({ ... }) do files[path] = ("return %q"):format(name .. ":" .. path) end
  commit("sources/" .. name, files)
  return t.directory .. "/sources/" .. name
end

local function templates(path)
  return (("@/?.lua;@/?/init.lua;@/lua/?.lua;@/lua/?/init.lua"):gsub("@", path))
end

t:test("dir follows the real environment, and creates nothing", function()
  t:eq(module.dir(), t.directory .. "/data/ward/externals")
  env.set("XDG_DATA_HOME", "/overlay")
  t:eq(module.dir(), t.directory .. "/data/ward/externals")
  t.export("XDG_DATA_HOME", "")
  t.export("HOME", "/home/someone")
  t:eq(module.dir(), "/home/someone/.local/share/ward/externals")
  t.export("HOME", nil)
  t:eq(module.dir(), "./ward/externals")
  t:eq(helpers.tree(), "tmp")
end)

t:test("a checkout is stored under its id and can be required", function()
  local url = repository("Tool-Kit.git", "tool_kit.lua", "tool_kit/x.lua", "lua/tool_kit/y/init.lua", "unrelated.lua")
  local id = crypto.sha256(url .. "\nhead")
  local path = module.dir() .. "/.store/" .. id
  t:deep_eq(module.git(url .. "/", "junk"),
    { ok = true, name = "tool_kit", require = "tool_kit", id = id, path = path, store_path = path })
  t:eq(require("tool_kit"), "Tool-Kit.git:tool_kit.lua")
  t:eq(require("tool_kit.x"), "Tool-Kit.git:tool_kit/x.lua")
  t:eq(require("tool_kit.y"), "Tool-Kit.git:lua/tool_kit/y/init.lua")
  t:eq(require("unrelated"), "Tool-Kit.git:unrelated.lua")
  t:eq(helpers.tree(module.dir() .. "/.store/.tmp"), "")
end)

t:test("names", function()
  local from_url = {
    [" /none/a.tar.gz?x=1#y "] = "a",
    ["/none/b.tgz.tar.gz.zip.lua.git//"] = "b",
    ["/none/c.git.lua"] = "c_git",
    ["/none/host:d"] = "d",
    ["/none/3d-kit"] = "_3d_kit",
  }
  for url, name in pairs(from_url) do t:eq(module.git(url).name, name) end
  for given, name in pairs({ ["Big Lib"] = "big_lib", ["__a.-+ b_é_"] = "a_b", ["a+b"] = "ab", ["É!"] = "module" }) do
    t:eq(module.git("/none", { name = given }).name, name)
  end
end)

t:test("selectors, depth and history", function()
  local url = repository("versions", "init.lua")
  local first = git(url, "rev-parse", "HEAD")
  git(url, "tag", "v1")
  git(url, "branch", "old")
  commit(url, { ["init.lua"] = "return 2" })
  url = "file://" .. url
  for kind, ref in pairs({ rev = first, tag = "v1", branch = "old" }) do
    local m = module.git(url, { [kind] = ref, name = "by_" .. kind })
    t:eq(m.id, crypto.sha256(("%s\n%s:%s"):format(url, kind, ref)))
    t:eq(require(m.require), "versions:init.lua")
  end
  t:eq(git(module.git(url, { name = "whole" }).path, "rev-list", "--count", "HEAD"), "2")
  local shallow = module.git(url, { name = "shallow", branch = "main", depth = 1 })
  t:eq(git(shallow.path, "rev-list", "--count", "HEAD"), "1")
  t:raises(function() module.git(url, { tag = "v1", rev = first }) end, "only one of")
  t:raises(function() module.git(url, { tag = "-v" }) end, "must not start with '-'")
  t:raises(function() module.git("-u") end, "must not start with '-'")
end)

t:test("a stored entry is used without git, even with force", function()
  local url = repository("cached", "init.lua")
  local id = module.git(url).id
  fs.rm(url, { recursive = true })
  t.export("PATH", "/none")
  t:eq(module.git(url, { force = true, name = "cached_again" }).id, id)
  t:eq(require("cached_again"), "cached:init.lua")
  t:raises(function() module.git(url .. "2") end, "git: No such file")
end)

t:test("a failure stores and binds nothing", function()
  local url, path = repository("failing", "init.lua"), package.path
  for _, m in ipairs({
    module.git(url, { tag = "none" }),
    module.git(url, { max_bytes = 10 }),
    module.git(url, { timeout = 0.0001 }),
  }) do
    t:deep_eq({ m.ok, m.name, #m.id, m.path, type(m.err) }, { false, "failing", 64, m.store_path, "string" })
  end
  t:deep_eq({ package.path, helpers.tree(module.dir()) }, { path, ".store .store/.tmp" })
  t:raises(function() require("failing") end, "not found")
end)

t:test("an option of the wrong type, or a store that cannot be written, raises", function()
  for name, value in pairs({ name = {}, force = "no", timeout = "soon", max_bytes = "1", depth = {}, recursive = 1 }) do
    t:raises(function() module.git("/none", { [name] = value }) end, "option '" .. name .. "'")
  end
  fs.write("data", "")
  t:raises(function() module.git("/none") end, "Not a directory")
end)

t:test("two fetches of one entry at once both succeed", function()
  local url = repository("raced", "init.lua")
  local other = async.spawn(function() return module.git(url) end)
  t:ok(module.git(url).ok and other:wait().ok)
  t:eq(helpers.tree(module.dir() .. "/.store/.tmp"), "")
end)

t:test("where the templates go", function()
  local url = repository("placed", "init.lua")
  package.path = "/a/?.lua;./?/init.lua;./?.lua;/z/?.lua"
  local m = module.git(url)
  module.git(url)
  t:eq(package.path, "/a/?.lua;./?/init.lua;./?.lua;" .. templates(m.path) .. ";/z/?.lua")
  package.path = "/a/?.lua"
  module.git(url)
  t:eq(package.path, templates(m.path) .. ";/a/?.lua")
end)

t:test("rebinding", function()
  local one, two = repository("one", "lib.lua", "lib/part.lua"), repository("two", "lib.lua", "lib/part.lua")
  local old = module.git(one, { name = "lib" })
  local names = { "lib", "lib.part", "externals.lib", "externals.lib.lib.part" }
  local function sources()
    local found = {}
    for i, name in ipairs(names) do found[i] = require(name):sub(1, 3) end
    return table.concat(found, " ")
  end
  t:eq(sources(), "one one one one")
  package.loaded["lib.mark"], package.loaded.library = "kept", "other"
  module.git(one, { name = "lib", force = true })
  t:raises(function() module.git(two, { name = "lib" }) end, "already bound")
  t:falsy(module.git(two .. "/none", { name = "lib", force = true }).ok)
  t:deep_eq({ sources(), package.loaded["lib.mark"] }, { "one one one one", "kept" })
  module.git(two, { name = "lib", force = true })
  t:deep_eq({ sources(), package.loaded.library, package.loaded["lib.mark"] }, { "two two two two", "other" })
  t:falsy(package.path:find(old.path, 1, true))
  module.git(two, { name = "alias" })
  module.git(one, { name = "lib", force = true })
  t:ok(package.path:find(module.git(two, { name = "alias" }).path, 1, true))
end)

t:test("the candidates inside an entry, in order", function()
  local orders = {
    kit = { "init.lua", "kit.lua", "lua/init.lua", "lua/kit.lua", "lua/kit/init.lua" },
    ["kit.a.b"] = {
      "a/b.lua", "a/b/init.lua", "lua/a/b.lua", "lua/a/b/init.lua", "lua/kit/a/b.lua", "lua/kit/a/b/init.lua",
    },
  }
  for name, order in pairs(orders) do
    local m = module.git(repository(name, table.unpack(order)), { name = "kit", force = true })
    for _, path in ipairs(order) do
      package.loaded["externals." .. name] = nil
      t:eq(require("externals." .. name), name .. ":" .. path)
      fs.symlink(fs.join(t.directory, "sources", name, path), m.path .. "/" .. path, { force = true })
    end
    package.loaded["externals." .. name] = nil
    t:raises(function() require("externals." .. name) end, "no file '" .. m.path)
  end
end)

t:test("a bare name falls back on the candidates; the prefixed one always means the entry", function()
  module.git(repository("plain", "init.lua", "sub.lua", "odd-name.lua"))
  t:deep_eq({ (require("plain")), (require("plain.sub")) }, { "plain:init.lua", "plain:sub.lua" })
  t:raises(function() require("plain.odd-name") end, "not found")
  fs.mkdir("externals")
  fs.write("externals/plain.lua", "return 'local'")
  t:eq(require("externals.plain"), "plain:init.lua")
end)

t:test("it works at the top level of a required file, and with a relative store after fs.cd", function()
  t.export("XDG_DATA_HOME", "data")
  local url = repository("nested", "nested.lua")
  fs.write("loader.lua", ("return require('ward.module').git(%q)"):format(url))
  t:match(require("loader").path, "^data/ward/externals/")
  fs.cd("tmp")
  t:eq(require("nested"), "nested:nested.lua")
end)

return t
