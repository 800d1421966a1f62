#!/usr/bin/env -S ward run
-- Compresses files, four at a time, keeping the originals: worker_pool.lua FILE...
-- A failure is reported, and the other files still get done.

local sh = require("ward.script")
local async = require("ward.async")

local failures = 0
async.map(sh.argv, function(file)
  local result = sh.cmd("gzip", "--keep", "--", file):errexit(false):output()
  if result.ok then
    print("compressed " .. file)
  else
    failures = failures + 1
    print("failed " .. file .. ": " .. result.stderr:gsub("\n$", ""))
  end
end, { concurrency = 4 })

if failures > 0 then sh.die(("%d of %d files failed"):format(failures, #sh.argv)) end
