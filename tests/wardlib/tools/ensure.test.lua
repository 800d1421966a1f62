local ensure = require("wardlib.tools.ensure")
local env = require("ward.env")
local fs = require("ward.fs")
local host = require("ward.host.platform")
local process = require("ward.process")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.ensure" })

local function message_of(check, subject, opts)
  return t:raises(function() check(subject, opts) end):match("^.-%.lua:%d+: (.*)")
end

-- Runs `fn` with a PATH that holds only the given shell scripts.
local function with_programs(scripts, fn)
  local directory = support.tempdir(t)
  for name, script in pairs(scripts) do
    fs.write(directory .. "/" .. name, "#!/bin/sh\n" .. script)
    fs.chmod(directory .. "/" .. name, tonumber("755", 8))
  end
  env.with({ PATH = directory }, fn, directory)
end

t:test("bin finds names and checks paths", function()
  with_programs({ tool = "" }, function(directory)
    t:eq(ensure.bin("tool"), directory .. "/tool")
    t:eq(ensure.bin(directory .. "/./tool"), directory .. "/./tool")
    t:deep_eq(ensure.bins("tool"), { tool = directory .. "/tool" })
    t:eq(message_of(ensure.bins, { "tool", "a", "b" }, { label = "L", hint = "H" }), "L not found in PATH: a\nHint: H")
    t:eq(message_of(ensure.bin, "a\\b"), "binary does not exist: a\\b")
    fs.write(directory .. "/text", "")
    t:eq(message_of(ensure.bin, directory .. "/text"), "binary is not executable: " .. directory .. "/text")
  end)
end)

t:test("bin obeys a fake ward.env, even one without which", function()
  local asked = 0
  support.with_modules({ ["ward.env"] = { is_in_path = function() asked = asked + 1 return true end } }, function()
    t:deep_eq({ ensure.bin("made-up"), asked }, { "made-up", 1 })
  end)
end)

t:test("env counts empty as unset unless allowed", function()
  env.with({ A = " ", B = "", C = false }, function()
    t:deep_eq({ ensure.env("A"), ensure.env({ "A", "B" }, { allow_empty = true }) }, { " ", { A = " ", B = "" } })
    t:eq(ensure.env("B", { allow_empty = true }), "")
    t:eq(message_of(ensure.env, { "A", "B", "C" }), "required environment variable is not set: B")
    t:eq(message_of(ensure.env, "C", { allow_empty = true, hint = "H" }),
      "required environment variable is not set: C\nHint: H")
  end)
end)

t:test("root asks id", function()
  with_programs({ id = 'test "$1" = -u && echo " 0"' }, function() t:eq(ensure.root(), true) end)
  with_programs({ id = "echo 1000" }, function()
    t:eq(message_of(ensure.root), "root privileges required\nHint: re-run with sudo (or as root).")
    t:eq(message_of(ensure.root, { allow_sudo_hint = false }), "root privileges required")
  end)
  with_programs({ id = "exit 1" }, function()
    t:eq(message_of(ensure.root), "tools.ensure.root: failed to run 'id -u'")
  end)
end)

t:test("without id, root goes by the process's own uid", function()
  local is_root = process.cmd("id", "-u"):output().stdout == "0\n"
  with_programs({}, function()
    local ok, outcome = pcall(ensure.root)
    t:eq(ok, is_root)
    t:match(tostring(outcome), is_root and "^true$" or "root privileges required")
    support.with_modules({ ["ward.fs"] = {} }, function()
      t:eq(message_of(ensure.root), "tools.ensure.root: cannot determine uid (missing 'id' binary)")
    end)
  end)
end)

t:test("os asks uname, and knows the synonyms", function()
  with_programs({ uname = "echo Darwin" }, function()
    for _, allowed in ipairs({ "DARWIN", "macos", "unix", "posix", { "nonesuch", "darwin" } }) do
      t:eq(ensure.os(allowed), "darwin")
    end
    t:eq(message_of(ensure.os, { "Linux", "windows" }, { hint = "H" }),
      "unsupported OS: darwin (allowed: Linux, windows)\nHint: H")
    t:eq(env.with({ OS = "Windows_NT" }, ensure.os, "unix"), "darwin")
  end)
  with_programs({ uname = "echo" }, function() t:eq(ensure.os("posix"), "unix") end)
  with_programs({ uname = "exit 1" }, function()
    t:eq(message_of(ensure.os, "unix"), "tools.ensure.os: failed to run uname -s")
  end)
  with_programs({}, function() t:eq(ensure.os(host.os()), host.is_macos() and "darwin" or host.os()) end)
end)

t:test("on Windows, unix does not match and root is unsupported", function()
  support.with_modules({ ["ward.host.platform"] = { is_windows = function() return true end } }, function()
    t:eq(message_of(ensure.os, "unix"), "unsupported OS: windows (allowed: unix)")
    t:eq(message_of(ensure.root), "tools.ensure.root: unsupported on Windows")
  end)
end)

t:test("arguments are checked", function()
  t:eq(message_of(ensure.bin, ""), "bin must be a non-empty string")
  for check, names in pairs({ bins = { "bins", "bins" }, os = { "os", "os" }, env = { "env keys", "env key" } }) do
    t:eq(message_of(ensure[check], 1), names[1] .. " must be a string or string[]")
    t:eq(message_of(ensure[check], {}), names[1] .. " must be non-empty")
    t:eq(message_of(ensure[check], ""), names[2] .. " must be a non-empty string")
    t:eq(message_of(ensure[check], { "a", 1 }), names[2] .. " must be a non-empty string")
  end
end)

return t
