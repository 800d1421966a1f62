-- For the suites of ward.net and ward.module. Those named *.served.lua get their servers from served_test.ts.

local env = require("ward.env")
local fs = require("ward.fs")
local process = require("ward.process")
local support = require("tests.support")
local time = require("ward.time")

local helpers = {
  http = env.get("TEST_HTTP"),
  other = env.get("TEST_OTHER"),
  https = env.get("TEST_HTTPS"),
  self_signed = env.get("TEST_SELF_SIGNED"),
  proxy = env.get("TEST_PROXY"),
  authority = env.get("TEST_AUTHORITY"),
}

function helpers.escape(text)
  return (text:gsub("[^%w]", function(byte) return ("%%%02X"):format(byte:byte()) end))
end

function helpers.redirect(to, status)
  return ("%s/redirect?status=%d&to=%s"):format(helpers.http, status or 302, helpers.escape(to))
end

-- How many requests had `key` in their query.
function helpers.hits(key)
  return tonumber(require("ward.net.http").get(helpers.http .. "/hits?of=" .. key).body)
end

-- What the server sends for `size`.
function helpers.pattern(size)
  local bytes = {}
  for byte = 0, 250 do bytes[byte + 1] = string.char(byte) end
  return table.concat(bytes):rep(size // 251 + 1):sub(1, size)
end

-- A suite whose cases each start in an empty directory, which holds the temp directory `tmp` and nothing else.
-- `prepare` is then given the suite.
function helpers.suite(name, prepare)
  local t = require("wardlib.test.tinytest").new({ name = name })
  local start, path, real = fs.realpath("."), package.path, {}
  -- Changes the real environment until the case ends. Nil removes the variable.
  function t.export(variable, value)
    if real[variable] == nil then real[variable] = env.get(variable) or false end
    env.export(variable, value)
  end
  t:before_each(function()
    t.directory = support.tempdir(t)
    fs.cd(t.directory)
    fs.mkdir("tmp")
    t.export("TMPDIR", t.directory .. "/tmp")
    if prepare then prepare(t) end
  end)
  t:after_each(function()
    fs.cd(start)
    package.path = path
    for variable, value in pairs(real) do env.export(variable, value or nil) end
    real = {}
  end)
  return t
end

-- Everything below `directory`, sorted, on one line.
function helpers.tree(directory)
  local paths = fs.list(directory or ".", { recursive = true })
  for i, path in ipairs(paths) do paths[i] = path:sub(#(directory or ".") + 2) end
  table.sort(paths)
  return table.concat(paths, " ")
end

function helpers.eventually(condition)
  for _ = 1, 3000 do
    if condition() then return end
    time.sleep(0.01):wait()
  end
  error("gave up waiting", 2)
end

-- The output of git in `directory`, whatever the user's own configuration.
function helpers.git(directory, ...)
  local identity = { "-c", "user.name=Test", "-c", "user.email=test@example.invalid" }
  local result = process.cmd("git", identity[1], identity[2], identity[3], identity[4], ...):cwd(directory)
    :env("GIT_CONFIG_GLOBAL", "/dev/null"):output()
  assert(result.ok, result.stderr)
  return (result.stdout:gsub("\n$", ""))
end

-- Commits `files` to the repository at `directory`, which is made if need be. Returns the commit's hash.
function helpers.commit(directory, files)
  for path, content in pairs(files) do
    fs.mkdir(fs.dirname(fs.join(directory, path)), { recursive = true })
    assert(fs.write(fs.join(directory, path), content).ok)
  end
  if not fs.is_dir(directory .. "/.git") then helpers.git(directory, "init", "-q", "-b", "main") end
  helpers.git(directory, "add", ".")
  helpers.git(directory, "commit", "-q", "-m", "change")
  return helpers.git(directory, "rev-parse", "HEAD")
end

return helpers
