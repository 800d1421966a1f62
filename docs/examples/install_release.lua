#!/usr/bin/env -S ward run
-- Downloads a release archive, verifies it, and installs it: install_release.lua URL SHA256 DIRECTORY

local fetch = require("ward.net.fetch")
local fs = require("ward.fs")
local lifecycle = require("ward.lifecycle")
local process = require("ward.process")
local term = require("ward.term")

local url, digest, destination = arg[1], arg[2], arg[3]
if not destination then
  term.eprintln("usage: install_release.lua URL SHA256 DIRECTORY")
  process.exit(2)
end

---@param result { ok: boolean, err: string? }
local function check(result)
  if not result.ok then
    term.eprintln("install_release: " .. result.err)
    process.exit(1)
  end
end

local is_upgrade = fs.is_exists(destination)
local question = (is_upgrade and "Replace everything in %s?" or "Install into %s?"):format(destination)
if not term.confirm(question, { default = not is_upgrade }):wait() then
  print("Nothing was changed.")
  process.exit(1)
end

-- Beside the destination, so that the last step is a rename and the old release stays until then.
local work = fs.join(fs.dirname(destination), (".install-%08x"):format(math.random(0, 0x7fffffff)))
local archive, unpacked = fs.join(work, "release"), fs.join(work, "unpacked")
lifecycle.on_shutdown(function() fs.rm(work, { recursive = true, force = true }) end)
check(fs.mkdir(unpacked, { recursive = true }))

check(fetch.url(url, { into = archive, sha256 = digest, progress = true, timeout = "30m" }))
local tar = process.cmd("tar", "--extract", "--no-same-owner", "--file", "../release"):cwd(unpacked):output()
check({ ok = tar.ok, err = tar.stderr })

-- Most archives wrap their files in one directory, named after the version.
local entries = fs.list(unpacked)
local is_wrapped = #entries == 1 and fs.is_dir(entries[1]) and not fs.is_symlink(entries[1])
check(fs.rename(is_wrapped and entries[1] or unpacked, destination, { force = true }))
print("Installed " .. destination)
