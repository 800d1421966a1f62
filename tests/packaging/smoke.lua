-- Uses every kind of thing that a build has to carry. Runs on every platform that has git.
local ward = require("ward")

local git = ward.process.cmd("git", "--version")
assert(git:output().stdout:find("^git version"))
-- A callback cannot yield, so this one runs on another thread.
assert(("x"):gsub("x", function() return git:output().stdout end):find("^git version"))

assert(ward.convert.yaml.decode("ports: [80, 443]").ports[2] == 443)
assert(ward.convert.toml.decode("[a]\nsize = 21474836480").a.size == 20 * 1024 * 1024 * 1024)
assert(ward.template.minijinja.render("{{ name | upper }}", { name = "ward" }) == "WARD")
assert(ward.helpers.string.match("ward 1.22", [[(\d+)\.(\d+)]])[3] == "22")
assert(#ward.helpers.table.uniq({ 1, 1, 2 }) == 2)
assert(ward.crypto.sha256("abc"):find("^ba7816bf"))
assert(require("wardlib.tools.out").cmd(git):text():find("^git version"))

local ok, message = pcall(ward.fs.read)
assert(not ok and message:find("fs.read", 1, true), message)

print(_VERSION)
