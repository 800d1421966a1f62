#!/usr/bin/env -S ward run
local sh = require("ward.script")
local fs = require("ward.fs")

local opt = sh.args({
  "Downloads a release archive, verifies it, and installs it.",
  { "URL" },
  { "SHA256" },
  { "DIR" },
})
local destination = opt.dir:gsub("(.)/+$", "%1")

local is_upgrade = sh.exists(destination)
local question = (is_upgrade and "Replace everything in %s?" or "Install into %s?"):format(destination)
if not sh.confirm(question, { default = not is_upgrade }) then sh.die("nothing was changed") end

-- Beside the destination, so that the last step is a rename and the old release stays until then.
local work, old = destination .. ".new", destination .. ".old"
if sh.exists(work) or sh.exists(old) then sh.die(work .. " or " .. old .. " is in the way") end
sh.mkdir(work .. "/unpacked")
sh.defer(function() sh.remove(work) end)

sh.download(opt.url, work .. "/release", { sha256 = opt.sha256 })
sh.cmd("tar", "--extract", "--no-same-owner", "--file", "../release"):cwd(work .. "/unpacked"):run()

-- Most archives wrap their files in one directory, named after the version.
local entries = sh.glob("*", { cwd = work .. "/unpacked", hidden = true })
local is_wrapped = #entries == 1 and sh.is_dir(entries[1]) and not fs.is_symlink(entries[1])
if is_upgrade then sh.move(destination, old) end
sh.move(is_wrapped and entries[1] or work .. "/unpacked", destination)
sh.remove(old)
print("Installed " .. destination)
