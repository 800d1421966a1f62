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

t:test("a part never replaces a file, and is kept only if it was asked for", function()
  local url, tail = base .. "/ranged?text=0123456789", { Range = "bytes=5-" }
  fs.write("old", "01234")
  local r = fetch.url(url, { into = "old", headers = tail })
  t:deep_eq({ summary(r), fs.read("old") }, { { false, 206, nil, 0 }, "01234" })
  t:match(r.err, "resume = true")
  t:falsy(fetch.url(url .. "&from=5", { into = "new" }).ok)
  t:falsy(fetch.url(base .. "/data?status=206").ok)
  t:eq(tree(), "old tmp")
  t:eq(fs.read(fetch.url(url, { into = "new", headers = tail }).path), "56789")
  t:eq(fs.read(fetch.url(url, { into = "old", headers = { Range = "bytes=0-" } }).path), "0123456789")
  t:eq(fs.read(fetch.url(url, { into = "old", headers = tail, sha256 = crypto.sha256("56789") }).path), "56789")
  t.export("XDG_DATA_HOME", t.directory)
  t:falsy(require("ward.module").url(url .. "&from=5", { retries = 1 }).ok)
end)

t:test("resume ends with the whole file, whatever is there and however the server answers", function()
  local whole = "0123456789"
  local digest = crypto.sha256(whole)
  -- A start of "xxxxx" that stays shows that only the rest was fetched.
  local cases = {
    { "xxxxx", "/ranged?", 206, "xxxxx56789" },
    { "xxxxx", "/ranged?most=2&", 206, "xxxxx56789" },
    { "xxxxx", "/ranged?header=Last-Modified:Mon, 01 Jan 2001 00:00:00 GMT&", 206, "xxxxx56789" },
    { "xxxxx", "/ranged?header=Last-Modified:Fri, 01 Jan 2100 00:00:00 GMT&", 200 },
    { "xxxxx", "/ranged?from=0&", 206 },
    { "xxxxx", "/data?", 200 },
    { "xxxxx", "/ranged?", 200, sha256 = digest },
    { "01234", "/ranged?", 206, sha256 = digest },
    { "xxxxxxxxxx", "/ranged?", 200, sha256 = digest },
    { whole, "/ranged?", 416 },
    { whole .. "more", "/ranged?", 200 },
    { "", "/ranged?", 200 },
  }
  for i, case in ipairs(cases) do
    fs.write("file", case[1])
    local r = fetch.url(base .. case[2] .. "text=" .. whole, { into = "file", resume = true, sha256 = case.sha256 })
    t:deep_eq(
      { i, summary(r), r.changed, fs.read("file") },
      { i, { true, case[3], "file", 10 }, case[3] ~= 416, case[4] or whole }
    )
  end
  t:eq(tree(), "file tmp")
end)

t:test("resume keeps what arrived before a break, but nothing wrong", function()
  local url = base .. "/ranged?text=0123456789"
  t:raises(function() fetch.url(url .. "&after=3", { into = "a/file", resume = true }) end, "/ranged: ")
  t:eq(fs.read("a/file"), "012")
  for _, into in ipairs({ "a/file", "new" }) do
    t:raises(function() fetch.url(url, { into = into, resume = true, sha256 = ("0"):rep(64) }) end, "mismatch")
    t:eq(fetch.url(url, { into = into, resume = true, max_bytes = 9 }).status, 413)
    fs.rm(fetch.url(base .. "/missing", { into = into, resume = true }).path)
    t:deep_eq({ fs.read("a/file"), tree() }, { "012", "a a/file tmp" })
  end
  t:ok(fetch.url(url .. "&after=3", { into = "a/file", resume = true, retries = 3, retry_delay = 1 }).ok)
  t:eq(fs.read("a/file"), "0123456789")
  for _, options in ipairs({ {}, { into = "x", method = "post" }, { into = "x", headers = { range = "bytes=1-" } } }) do
    options.resume = true
    t:raises(function() fetch.url(url, options) end, "option 'resume'")
  end
end)

t:test("retries are for a broken connection or a 5xx, and never for a POST or PATCH", function()
  local function attempts(name, route, method)
    local options = { into = "file", retries = 3, retry_delay = 1, method = method }
    local ended, r = pcall(fetch.url, base .. route .. "&key=retry-" .. name, options)
    return { ended and r.status, helpers.hits("retry-" .. name) }
  end
  t:deep_eq(attempts("mended", "/sequence?reply=503&reply=good"), { 200, 2 })
  t:eq(fs.read("file"), "good")
  t:deep_eq(attempts("down", "/data?status=500"), { 500, 3 })
  t:deep_eq(attempts("missing", "/data?status=404"), { 404, 1 })
  t:deep_eq(attempts("broken", "/broken?"), { false, 3 })
  t:deep_eq(attempts("invalid", "/redirect?to=ftp://127.0.0.1"), { false, 1 })
  t:deep_eq(attempts("post", "/data?status=500", "post"), { 500, 1 })
  t:deep_eq(attempts("patch", "/broken?", "patch"), { false, 1 })
  t.export("XDG_DATA_HOME", t.directory)
  t:falsy(require("ward.module").url(hello .. "?status=500&key=retry-module", { method = "post" }).ok)
  t:eq(helpers.hits("retry-module"), 1)
end)

t:test("if_changed leaves a file that has the content, and with sha256 does not fetch it", function()
  local content = helpers.pattern(300000)
  local function identity() return process.cmd("ls", "-i", "file"):output().stdout end
  local function changed(route, sha256)
    local before = identity()
    local r = fetch.url(base .. route .. "size=300000", { into = "file", if_changed = true, sha256 = sha256 })
    t:ok(r.ok and r.size == #content and fs.read("file", { mode = "binary" }) == content)
    t:eq(identity() ~= before, r.changed)
    return r.changed
  end
  for _, route in ipairs({ "/data?", "/compressed?by=gzip&" }) do
    local short = content:sub(1, -2)
    for _, old in ipairs({ short .. "x", short, content .. "x", "x" .. content:sub(2), "" }) do
      fs.write("file", old, { mode = "binary" })
      t:deep_eq({ changed(route), changed(route) }, { true, false })
    end
  end
  t:deep_eq({ changed("/data?key=spared&", crypto.sha256(content)), helpers.hits("spared") }, { false, 0 })
  t:eq(tree(), "file tmp")
end)

t:test("a destination that cannot be written raises, and names it", function()
  fs.write("file", "")
  t:raises(function() fetch.url(hello, { into = "tmp" }) end, "tmp: Is a directory")
  t:raises(function() fetch.url(hello, { into = "new/" }) end, "Is a directory")
  t:raises(function() fetch.url(hello, { into = "file/below" }) end, "file/below: Not a directory")
  t:eq(tree(), "file tmp")
end)

return t
