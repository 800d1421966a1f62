local async = require("ward.async")
local crypto = require("ward.crypto")
local fetch = require("ward.net.fetch")
local fs = require("ward.fs")
local helpers = require("tests.net.helpers")
local json = require("ward.convert.json")
local process = require("ward.process")
local support = require("tests.support")

local t = helpers.suite("fetch.url")
local base, tree = helpers.http, helpers.tree
local hello = base .. "/data"

local function summary(r)
  return { r.ok, r.status, r.path, r.size }
end

t:test("a download, into new directories below the task's own", function()
  local r = fetch.url(base .. "/data?size=3000000", { into = "a/b/file" })
  t:eq(type(r), "userdata")
  t:deep_eq(summary(r), { true, 200, "a/b/file", 3000000 })
  t:deep_eq({ r:is_ok(), r:get_status(), r:get_path(), r:get_size(), r.err }, summary(r))
  t:ok(fs.read(t.directory .. "/a/b/file", { mode = "binary" }) == helpers.pattern(3000000))
  t:eq(tree(), "a a/b a/b/file tmp")
  t:raises(function() r.ok = false end, "read-only")
end)

t:test("into may be a Path, or left out", function()
  t:eq(fetch.url(hello, { into = require("ward.fs.path").new("file") }).path, "file")
  local path = fetch.url(hello, "junk").path
  t:eq(fs.dirname(path), t.directory .. "/tmp")
  t:match(fs.basename(path), "^ward%-fetch%-url%-")
  t:eq(fs.read(path), "hello")
  t:raises(function() fetch.url(hello, { into = "" }) end, "empty")
end)

t:test("methods", function()
  for _, method in ipairs({ "get", "Post", "PUT", "patch", "delete", "options" }) do
    t:eq(json.decode(fs.read(fetch.url(base .. "/echo", { method = method }).path)).method, method:upper())
  end
  t:deep_eq(summary(fetch.url(hello, { method = "head", into = "f", max_bytes = 1 })), { true, 200, "f", 0 })
  t:raises(function() fetch.url(hello, { method = "trace" }) end, "unsupported method: TRACE")
end)

t:test("a replaced file keeps its symlink, mode and hard links", function()
  fs.write("real", "the old content")
  fs.chmod("real", tonumber("750", 8))
  fs.symlink("real", "link")
  fetch.url(hello, { into = "link" })
  t:deep_eq({ fs.is_symlink("link"), fs.read("real"), fs.stat("real").mode }, { true, "hello", tonumber("750", 8) })
  fs.link("real", "twin")
  t:raises(function() fetch.url(base .. "/broken", { into = "real" }) end)
  t:eq(fs.read("twin"), "hello")
  fetch.url(base .. "/data?size=3000000", { into = "real" })
  t:ok(fs.read("twin", { mode = "binary" }) == helpers.pattern(3000000))
  t:eq(tree(), "link real tmp twin")
end)

t:test("a FIFO, /dev/null and /dev/stdout are written to, not replaced", function()
  support.needs(t, "mkfifo")
  process.cmd("mkfifo", "fifo"):run()
  local reader = async.spawn(function() return process.cmd("cat", "fifo"):output().stdout end)
  t:ok(fetch.url(hello, { into = "fifo" }).ok)
  t:deep_eq({ reader:wait(), fs.stat("fifo").type }, { "hello", "fifo" })
  t:eq(fetch.url(hello, { into = "/dev/null" }).size, 5)
  require("ward.io").redirect({ stdout = "out" }, function() fetch.url(hello, { into = "/dev/stdout" }) end)
  t:eq(fs.read("out"), "hello")
end)

t:test("a failure leaves the old file, or none, and nothing else", function()
  fs.write("old", "good")
  local failures = {
    { "/broken" },
    { "/broken?chunked" },
    { "/stalled", timeout = 0.05 },
    { "/hops?n=11" },
    { "/data", sha256 = ("0"):rep(64) },
  }
  for _, options in ipairs(failures) do
    for _, into in ipairs({ "old", "new", false }) do
      options.into = into or nil
      t:raises(function() fetch.url(base .. options[1], options) end, base)
    end
  end
  t:deep_eq({ fs.read("old"), tree() }, { "good", "old tmp" })
end)

t:test("so does a cancellation", function()
  fs.write("old", "good")
  for _, into in ipairs({ "old", false }) do
    local task = async.spawn(function() fetch.url(base .. "/stalled", { into = into or nil }) end)
    helpers.eventually(function() return tree() ~= "old tmp" end)
    task:cancel()
    t:deep_eq({ fs.read("old"), tree() }, { "good", "old tmp" })
  end
end)

t:test("an error page goes to into only if nothing is there", function()
  local url = base .. "/data?status=500&text=oops"
  local r = fetch.url(url, { into = "new" })
  t:deep_eq({ summary(r), r.err, fs.read("new") }, { { false, 500, "new", 4 }, "http error: status 500", "oops" })
  fs.write("old", "good")
  fs.symlink("nowhere", "dangling")
  for _, options in ipairs({ { into = "old" }, { into = "dangling" }, { into = "pinned", sha256 = ("0"):rep(64) } }) do
    r = fetch.url(url, options)
    t:deep_eq({ r.ok, r.status, fs.dirname(r.path), fs.read(r.path) }, { false, 500, t.directory .. "/tmp", "oops" })
  end
  t:deep_eq({ fs.read("old"), fs.is_exists("nowhere"), fs.is_exists("pinned") }, { "good", false, false })
  t:eq(fetch.url(helpers.redirect("/data"), { follow_redirects = false }).status, 302)
end)

t:test("max_bytes", function()
  fs.write("old", "good")
  t:deep_eq(summary(fetch.url(hello, { into = "old", max_bytes = 4 })), { false, 413, nil, 0 })
  t:deep_eq(summary(fetch.url(base .. "/missing", { max_bytes = 4 })), { false, 413, nil, 0 })
  local r = fetch.url(base .. "/endless", { into = "new", max_bytes = 3000000 })
  t:ok(r.status == 413 and r.size > 0 and r.size <= 3000000, tostring(r))
  t:deep_eq({ fs.read("old"), tree() }, { "good", "old tmp" })
  for _, limit in ipairs({ 5, 0, -1, "1", true }) do t:ok(fetch.url(hello, { max_bytes = limit }).ok) end
end)

t:test("max_bytes counts a compressed body as it expands", function()
  for _, by in ipairs({ "gzip", "br", "deflate" }) do
    local r = fetch.url(base .. "/compressed?size=30000000&by=" .. by, { max_bytes = 1000000 })
    t:deep_eq({ r.status, tree() }, { 413, "tmp" })
  end
end)

t:test("sha256", function()
  local digest = crypto.sha256("hello")
  t:ok(fetch.url(hello, { into = "a", sha256 = digest }).ok)
  t:ok(fetch.url(base .. "/compressed?by=gzip", { into = "a", sha256 = digest:upper() }).ok)
  t:raises(function() fetch.url(hello .. "?text=x", { into = "a", sha256 = digest }) end,
    ("sha256 mismatch: expected %s, got %s"):format(digest, crypto.sha256("x")))
  for _, bad in ipairs({ "", "abc", digest .. "0", false, 1 }) do
    t:raises(function() fetch.url(hello, { sha256 = bad }) end, "64 hexadecimal digits")
  end
  t:deep_eq({ fs.read("a"), tree() }, { "hello", "a tmp" })
end)

t:test("a destination that cannot be written raises, and names it", function()
  fs.write("file", "")
  t:raises(function() fetch.url(hello, { into = "tmp" }) end, "tmp: Is a directory")
  t:raises(function() fetch.url(hello, { into = "new/" }) end, "Is a directory")
  t:raises(function() fetch.url(hello, { into = "file/below" }) end, "file/below: Not a directory")
  t:eq(tree(), "file tmp")
end)

return t
