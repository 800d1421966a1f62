#!/usr/bin/env -S ward run
local sh = require("ward.script")
local fs, http = require("ward.fs"), require("ward.net.http")

local opt = sh.args({
  "Switches a service to a new release, and back if that does not turn healthy.",
  { "--root DIR", "Holds releases/ and the link to the current one", default = "/srv/app" },
  { "--service NAME", "The systemd unit", default = "app" },
  { "--health URL", "Answers 200 once the service is well", default = "http://127.0.0.1:8080/health" },
  { "--wait SECONDS", "How long it may take", default = 30 },
  { "BUILD", "The directory to release" },
  { "VERSION" },
})

local current, release = opt.root .. "/current", "releases/" .. opt.version
sh.mkdir(opt.root .. "/releases")
sh.lock(opt.root .. "/.lock", { wait = "1m" })

local previous = fs.readlink(current)
if previous == release then sh.die(opt.version .. " is running already; give the new build another version") end
sh.remove(opt.root .. "/" .. release) -- what an earlier try left
sh.copy(opt.build, opt.root .. "/" .. release)

---@return boolean
local function is_healthy()
  return (pcall(http.get, opt.health, { timeout = 2 }))
end

---@param target string
local function switch_to(target)
  sh.symlink(target, current)
  sh.run("systemctl", "restart", "--", opt.service)
  sh.wait_until(is_healthy, opt.wait)
end

-- Deferred, so that it also happens after Ctrl-C.
local is_done = false
sh.defer(function()
  if previous and not is_done then
    switch_to(previous)
    print("Went back to " .. previous)
  end
end)

switch_to(release)
is_done = true
print("Running " .. release)
