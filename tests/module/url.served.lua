local crypto = require("ward.crypto")
local fs = require("ward.fs")
local helpers = require("tests.module.helpers")
local module = require("ward.module")

local t = helpers.suite("module.url")
local base = helpers.http

local function returning(name, value)
  return ("%s/data/%s.lua?key=%s&text=return+%s"):format(base, name, name, value)
end

local function sequence(name, ...)
  return ("%s/sequence/%s.lua?key=%s&reply=%s"):format(base, name, name, table.concat({ ... }, "&reply="))
end

t:test("the file is stored as init.lua, fetched once, and required by either name", function()
  local url = returning("My-Util", 1)
  local id = crypto.sha256(url .. "\nurl")
  local path = module.dir() .. "/.store/" .. id
  local expected = { ok = true, name = "my_util", require = "my_util", id = id, path = path, store_path = path }
  t:deep_eq(module.url(url), expected)
  t:deep_eq(module.url(" " .. url .. "#part", { force = true }), expected)
  t:deep_eq({ helpers.tree(path), helpers.hits("My-Util") }, { "init.lua", 1 })
  t:deep_eq({ (require("my_util")), (require("externals.my_util")) }, { 1, 1 })
  t:eq(module.url(base .. "/data/plain/").id, crypto.sha256(base .. "/data/plain\nurl"))
end)

t:test("addresses that differ in the query are different entries", function()
  module.url(returning("query", 1))
  t:eq(require("query"), 1)
  t:raises(function() module.url(returning("query", 2)) end, "already bound")
  module.url(returning("query", 2), { force = true })
  t:eq(require("query"), 2)
end)

t:test("an error status is tried again", function()
  t:ok(module.url(sequence("flaky", 500, 404, "return+3"), { retry_delay = 1 }).ok)
  t:deep_eq({ (require("flaky")), helpers.hits("flaky") }, { 3, 3 })
  for name, case in pairs({ five = { nil, 5 }, two = { 2, 2 }, one = { 0, 1 } }) do
    local m = module.url(sequence(name, 503), { retries = case[1], retry_delay = 0 })
    t:deep_eq({ m.ok, m.err, helpers.hits(name) }, { false, "http error: status 503", case[2] })
    t:falsy(fs.is_exists(m.path))
  end
end)

t:test("a size past the cap, or a broken connection, is not", function()
  t:falsy(module.url(returning("large", 1), { max_bytes = 7 }).ok)
  t:raises(function() module.url(base .. "/broken?key=cut") end, "/broken: ")
  t:raises(function() module.url(base .. "/stalled", { timeout = "50ms" }) end, "timeout")
  t:deep_eq({ helpers.hits("large"), helpers.hits("cut"), helpers.tree() }, { 1, 1, "tmp" })
  t:ok(module.url(returning("large", 1), { max_bytes = 8 }).ok)
end)

t:test("the options of the request", function()
  local m = module.url(base .. "/echo", { method = "post", headers = { ["X-Token"] = "t" } })
  t:match(fs.read(m.path .. "/init.lua"), '"method":"POST".*"x%-token":"t"')
  t:falsy(module.url(helpers.redirect("/data"), { follow_redirects = false, retries = 1 }).ok)
  t:ok(module.url(helpers.redirect("/data")).ok)
  t:raises(function() module.url(helpers.https .. "/data/tls") end, "certificate")
  t:ok(module.url(helpers.https .. "/data/tls", { insecure = true }).ok)
  for name, value in pairs({ retries = 1.5, retry_delay = {}, insecure = "false", timeout = true, headers = 1 }) do
    t:raises(function() module.url(base, { [name] = value }) end, "option '" .. name .. "'")
  end
end)

t:test("on a sha256 mismatch nothing is kept or bound", function()
  t:raises(function() module.url(returning("forged", 1), { sha256 = crypto.sha256("return 2") }) end, "sha256 mismatch")
  t:deep_eq({ helpers.tree(), helpers.hits("forged") }, { "tmp", 1 })
  t:raises(function() require("forged") end, "not found")
end)

t:test("a stored entry must match sha256 too", function()
  local url = sequence("pinned", "return+1", "return+2")
  local file = module.url(url, { sha256 = crypto.sha256("return 1") }).path .. "/init.lua"
  module.url(url, { sha256 = crypto.sha256("return 1") })
  t:deep_eq({ (require("pinned")), helpers.hits("pinned") }, { 1, 1 })
  t:raises(function() module.url(url, { sha256 = crypto.sha256("return 3") }) end, "sha256 mismatch")
  t:eq(fs.read(file), "return 1")
  t:ok(module.url(url, { sha256 = crypto.sha256("return 2") }).ok)
  t:deep_eq({ (require("pinned")), fs.read(file) }, { 2, "return 2" })
end)

t:test("it works at the top level of a required file", function()
  fs.write("fetcher.lua", ("return require(require('ward.module').url(%q).require)"):format(returning("inner", 7)))
  t:eq(require("fetcher"), 7)
end)

return t
