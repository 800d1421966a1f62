local async = require("ward.async")
local crypto = require("ward.crypto")
local fs = require("ward.fs")
local helpers = require("tests.net.helpers")
local sh = require("ward.script")

local t = helpers.suite("script.download")
local base, tree = helpers.http, helpers.tree
local hello = base .. "/data"

local function mode(path)
  return ("%o"):format(fs.stat(path).mode)
end

t:test("it says whether it changed the file, and touches nothing if not", function()
  t:eq(sh.download(hello, "a/file"), true)
  sh.run("touch", "-t", "200101010000", "a/file", "a")
  local before = sh.text("ls", "-lid", "a/file", "a")
  t:eq(sh.download(hello, "a/file"), false)
  t:eq(sh.text("ls", "-lid", "a/file", "a"), before)
  t:eq(sh.download(hello .. "?text=hallo", "a/file"), true)
  t:deep_eq({ sh.read("a/file"), tree() }, { "hallo", "a a/file tmp" })
end)

t:test("with sha256, a file that matches is not fetched, and a body that does not is not kept", function()
  local url, options = hello .. "?key=script-pinned", { sha256 = crypto.sha256("hello") }
  sh.write("file", "other")
  t:raises(function() sh.download(url .. "&text=wrong", "file", options) end, "sha256 mismatch")
  t:eq(sh.read("file"), "other")
  t:deep_eq({ sh.download(url, "file", options), sh.download(url, "file", options) }, { true, false })
  t:eq(helpers.hits("script-pinned"), 2)
end)

t:test("mode is given to a new file and to one that stays, and else kept", function()
  t:deep_eq({ sh.download(hello, "file", { mode = "600" }), mode("file") }, { true, "600" })
  t:deep_eq({ sh.download(hello, "file", { mode = "u+x" }), mode("file") }, { true, "700" })
  local pinned = { mode = "750", sha256 = crypto.sha256("hello") }
  t:deep_eq({ sh.download(hello, "file", pinned), sh.download(hello, "file", pinned) }, { true, false })
  t:deep_eq({ sh.download(hello .. "?text=x", "file"), mode("file") }, { true, "750" })
  t:deep_eq({ sh.download(hello .. "?text=y", "file", { mode = "g-x" }), mode("file") }, { true, "740" })
end)

t:test("headers are sent", function()
  sh.download(base .. "/echo", "file", { headers = { ["X-Token"] = "t" } })
  t:match(sh.read("file"), '"x%-token":"t"')
end)

t:test("a bad status raises and keeps nothing; a 5xx or a break is tried again", function()
  local function outcome(key, route)
    return async.spawn(function()
      local _, result = pcall(sh.download, base .. route .. "&key=script-" .. key, key)
      return ("%d %s"):format(helpers.hits("script-" .. key), result)
    end)
  end
  local expected = {
    [outcome("missing", "/missing?")] = "^1 .*/missing: http error: status 404: not found$",
    [outcome("down", "/data?status=503")] = "^4 .*status 503",
    [outcome("broken", "/broken?")] = "^4 .*/broken: ",
    [outcome("part", "/ranged?from=1")] = "^1 .*only a part",
    [outcome("mended", "/sequence?reply=500&reply=good")] = "^2 true$",
  }
  for task, pattern in pairs(expected) do t:match(task:wait(), pattern) end
  t:deep_eq({ tree(), sh.read("mended") }, { "mended tmp", "good" })
end)

t:test("a mistake raises before anything is sent", function()
  local url = hello .. "?key=mistaken"
  local mistakes = {
    { "644 is decimal", "file", { mode = 644 } },
    { "64 hexadecimal digits", "file", { sha256 = "abc" } },
    { "option 'headers'", "file", { headers = "a: b" } },
    { "unknown option 'timeout'", "file", { timeout = 1 } },
    { "sh.home", "~/file" },
    { "empty", "" },
    { "argument #2", 1 },
  }
  for _, it in ipairs(mistakes) do t:raises(function() sh.download(url, it[2], it[3]) end, it[1]) end
  t:deep_eq({ helpers.hits("mistaken"), tree() }, { 0, "tmp" })
end)

return t
