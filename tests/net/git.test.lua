local async = require("ward.async")
local env = require("ward.env")
local fetch = require("ward.net.fetch")
local fs = require("ward.fs")
local helpers = require("tests.net.helpers")
local support = require("tests.support")

local t = helpers.suite("fetch.git")
local git, tree = helpers.git, helpers.tree
local origin, shims, url, first

t:before_all(function()
  support.needs(t, "git")
  origin, shims = support.tempdir(t), support.tempdir(t)
  url = "file://" .. origin
  first = helpers.commit(origin, { version = "1" })
  git(origin, "config", "uploadpack.allowFilter", "true")
  git(origin, "tag", "v1")
  git(origin, "checkout", "-q", "-b", "side")
  helpers.commit(origin, { version = "side" })
  git(origin, "checkout", "-q", "main")
  helpers.commit(origin, { version = "2" })
  helpers.commit(origin, { version = "3" })
end)

local function summary(r)
  return { r.ok, r.status, r.path, r.size }
end

local function cloned(options)
  local r = fetch.git(url, options)
  t:ok(r.ok, r.err)
  return r.path
end

-- Puts a script in git's place, on the PATH that children get.
local function pose_as_git(script)
  fs.write(shims .. "/git", "#!/bin/sh\n" .. script .. "\n")
  fs.chmod(shims .. "/git", tonumber("755", 8))
  t.export("PATH", env.get("PATH"))
  env.set("PATH", shims .. ":" .. env.get("PATH"))
end

t:test("a shallow, blobless clone by default", function()
  local r = fetch.git(url, { into = "a/b" })
  local size = 0
  for _, path in ipairs(fs.list("a/b", { recursive = true, files = true })) do size = size + fs.stat(path).size end
  t:deep_eq(summary(r), { true, 0, "a/b", size })
  t:deep_eq({ fs.read("a/b/version"), #fs.list("a/b"), git("a/b", "status", "--short") }, { "3", 2, "" })
  t:eq(git("a/b", "rev-list", "--count", "HEAD"), "1")
  t:eq(git("a/b", "config", "remote.origin.partialclonefilter"), "blob:none")
  t:falsy(fs.read(cloned({ filter_blobs = false }) .. "/.git/config"):find("blob:none"))
end)

t:test("into may be left out, a Path, or an empty directory, which is kept", function()
  t:match(cloned(), "/tmp/ward%-fetch%-git%-[^/]+$")
  t:eq(cloned({ into = require("ward.fs.path").new("-path") }), "-path")
  fs.mkdir("empty", { mode = tonumber("750", 8) })
  fs.symlink("empty", "link")
  t:eq(cloned({ into = "link/" }), "link/")
  t:deep_eq({ fs.read("empty/version"), fs.stat("empty").mode }, { "3", tonumber("750", 8) })
end)

t:test("a relative source follows fs.cd", function()
  fs.symlink(origin, "source")
  t:ok(fetch.git("source", { into = "copy" }).ok)
  t:eq(fs.read("copy/version"), "3")
end)

t:test("depth", function()
  for depth, commits in pairs({ [2] = "2", [true] = "1", [false] = "3", [0] = "3", [-1] = "3" }) do
    t:eq(git(cloned({ depth = depth }), "rev-list", "--count", "HEAD"), commits)
  end
  t:raises(function() fetch.git(url, { depth = "2" }) end, "depth expects a positive number")
end)

t:test("branch, tag and rev", function()
  local function version(options) return fs.read(cloned(options) .. "/version") end
  t:eq(version({ branch = "side" }), "side")
  t:eq(version({ tag = "v1" }), "1")
  t:eq(version({ branch = "side", tag = "v1" }), "side")
  t:eq(version({ rev = first }), "1")
  t:eq(version({ rev = "side" }), "side")
  t:falsy(fetch.git(url, { rev = "version" }).ok)
end)

t:test("a tag is never a branch, nor a branch a tag, nor a hash either", function()
  local tagged = helpers.commit("twins", { version = "tag" })
  git("twins", "tag", "-a", "-m", "release", "v2")
  git("twins", "tag", "only-tag")
  helpers.commit("twins", { version = "branch", extra = "" })
  for _, name in ipairs({ "v2", "only-branch", tagged }) do git("twins", "branch", name) end
  git("twins", "symbolic-ref", "HEAD", "refs/heads/" .. tagged)
  t.export("XDG_DATA_HOME", t.directory .. "/data")
  local function stored(source, options)
    options.force = true
    return require("ward.module").git(source, options)
  end
  for _, clone in ipairs({ fetch.git, stored }) do
    for _, source in ipairs({ "twins", "file://" .. t.directory .. "/twins" }) do
      local path = clone(source, { tag = "v2" }).path
      t:deep_eq({ fs.read(path .. "/version"), fs.is_exists(path .. "/extra") }, { "tag", false })
      t:eq(git(path, "rev-parse", "v2^{commit}"), tagged)
      t:eq(fs.read(clone(source, { branch = "v2" }).path .. "/version"), "branch")
      t:eq(fs.read(clone(source, { rev = tagged }).path .. "/version"), "tag")
      t:match(clone(source, { tag = "only-branch" }).err, "refs/tags/only%-branch")
      t:match(clone(source, { branch = "only-tag" }).err, "only%-tag is a tag, not a branch")
    end
  end
end)

t:test("err shows no password, whatever git says", function()
  pose_as_git('echo "fatal: unable to access $*" >&2; exit 128')
  t:match(fetch.git("http://me:se/cret@127.0.0.1/r.git").err, " http://%*%*%*@127%.0%.0%.1/r%.git ")
end)

t:test("recursive gives the submodules of the revision asked for", function()
  t.export("GIT_ALLOW_PROTOCOL", "file")
  helpers.commit("outer", { readme = "" })
  git("outer", "submodule", "add", "-q", url, "inner")
  local with_three = helpers.commit("outer", {})
  git("outer/inner", "checkout", "-q", "v1")
  helpers.commit("outer", {})
  t:eq(tree(fetch.git("outer").path .. "/inner"), "")
  t:ok(fetch.git("outer", { into = "head", recursive = true }).ok)
  t:deep_eq({ fs.read("head/inner/version"), git("head/inner", "rev-parse", "HEAD") }, { "1", first })
  t:eq(fs.read(fetch.git("outer", { recursive = true, rev = with_three }).path .. "/inner/version"), "3")
  git("outer", "tag", "main", with_three)
  t:eq(fs.read(fetch.git("outer", { recursive = true, tag = "main" }).path .. "/inner/version"), "3")
end)

t:test("a failure removes what the call created, and only that", function()
  fs.mkdir("empty")
  for _, into in ipairs({ "new/below", "empty", false }) do
    local r = fetch.git(url .. "/missing", { into = into or nil })
    t:deep_eq(summary(r), { false, 128, nil, 0 })
    t:match(r.err, "^git clone: .*missing")
    r = fetch.git(url, { into = into or nil, rev = "nothing" })
    t:ok(not r.ok and r.status ~= 0 and r.path == nil)
    r = fetch.git(url, { into = into or nil, max_bytes = 10 })
    t:ok(r.status == 413 and r.path == nil and r.size > 10)
  end
  t:eq(tree(), "empty tmp")
end)

t:test("what is already at into is never touched", function()
  fs.mkdir("full")
  fs.write("full/.precious", "mine")
  fs.symlink("nowhere", "dangling")
  for _, into in ipairs({ "full", "full/.precious", "dangling", "." }) do
    t:deep_eq(summary(fetch.git(url, { into = into })), { false, 128, nil, 0 })
  end
  t:deep_eq({ tree(), fs.read("full/.precious") }, { "dangling full full/.precious tmp", "mine" })
end)

t:test("nor is what appears there meanwhile", function()
  local task = async.spawn(function() return fetch.git(url, { into = "busy" }) end)
  require("ward.time").sleep(0):wait()
  fs.write("busy/version", "mine")
  t:falsy(task:wait().ok)
  t:deep_eq({ tree("busy"), fs.read("busy/version") }, { "version", "mine" })
end)

t:test("no value can become an option of git", function()
  t:raises(function() fetch.git("--bare") end, "git url must not start with '-'")
  for _, name in ipairs({ "branch", "tag", "rev" }) do
    t:raises(function() fetch.git(url, { [name] = "-q" }) end, "git " .. name .. " must not start with '-'")
  end
  t:eq(tree(), "tmp")
end)

t:test("inside a git hook, the hook's repository is left alone", function()
  helpers.commit("own", { mine = "" })
  local index = fs.read("own/.git/index", { mode = "binary" })
  for name, path in pairs({ GIT_DIR = "/.git", GIT_INDEX_FILE = "/.git/index", GIT_WORK_TREE = "" }) do
    t.export(name, t.directory .. "/own" .. path)
  end
  t:eq(fs.read(cloned({ rev = first }) .. "/version"), "1")
  t:deep_eq({ fs.read("own/.git/index", { mode = "binary" }), #fs.list("own") }, { index, 2 })
end)

t:test("a timeout gives 124, and a kill its own status", function()
  pose_as_git("sleep 60")
  for _, timeout in ipairs({ 0.05, "50ms" }) do
    t:deep_eq(summary(fetch.git(url, { into = "x", timeout = timeout })), { false, 124, nil, 0 })
  end
  t:raises(function() fetch.git(url, { timeout = "soon" }) end, "option 'timeout'")
  pose_as_git("kill -9 $$")
  t:deep_eq(summary(fetch.git(url, { into = "x", timeout = 0 })), { false, 137, nil, 0 })
  t:eq(tree(), "tmp")
end)

t:test("a cancellation leaves nothing", function()
  pose_as_git('for last; do :; done; while :; do mkdir -p "$last/part"; done')
  local task = async.spawn(function() fetch.git(url, { into = "x" }) end)
  helpers.eventually(function() return tree():find("part") end)
  task:cancel()
  helpers.eventually(function() return tree() == "tmp" end)
end)

t:test("it raises if git cannot be started", function()
  t.export("PATH", t.directory)
  t:raises(function() fetch.git(url, { into = "x" }) end, "git: No such file")
  t:eq(tree(), "tmp")
end)

return t
