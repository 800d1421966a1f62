#!/usr/bin/env -S ward run
local sh = require("ward.script")
local fs, time = require("ward.fs"), require("ward.time")

local opt = sh.args({
  "Packs a directory into a dated archive, and keeps only the newest few.",
  { "-k, --keep N", "How many archives to keep", default = 7 },
  { "SOURCE" },
  { "DESTINATION" },
})
if opt.keep < 1 then sh.die("--keep must be at least 1", 2) end
if not sh.is_dir(opt.source) then sh.die(opt.source .. " is not a directory") end

sh.mkdir(opt.destination, { mode = "700" })
sh.lock(opt.destination .. "/.lock") -- raises while another backup is running

-- An archive gets its name only once it is whole, so a failed run never pushes a good one out.
local partial = opt.destination .. "/.partial"
local archive = opt.destination .. time.now():format("/backup-%Y%m%d-%H%M%S.tar.gz")
sh.defer(function() sh.remove(partial) end)
sh.cmd("tar", "--create", "--gzip", "--file", "-", "."):cwd(opt.source):stdout_file(partial):run()
sh.move(partial, archive)
print("Wrote " .. archive)

local archives = sh.glob("backup-*.tar.gz", { cwd = opt.destination }) -- sorted, so oldest first
for i = 1, #archives - opt.keep do
  sh.remove(archives[i])
  print("Removed " .. fs.basename(archives[i]))
end
