#!/usr/bin/env -S ward run
-- Compresses files, four at a time, keeping the originals: worker_pool.lua FILE...
-- A failure is reported and the other files still get done. `async.map` is shorter when one should stop all.

local async = require("ward.async")
local process = require("ward.process")

local WORKERS = 4

local jobs = async.channel(WORKERS)
local failures = 0

local function work()
  for file in jobs.wait, jobs do
    local result = process.cmd("gzip", "--keep", "--", file):output()
    if result.ok then
      print("compressed " .. file)
    else
      failures = failures + 1
      print("failed " .. file .. ": " .. result.stderr:gsub("\n$", ""))
    end
  end
end

local workers = {}
for i = 1, WORKERS do
  workers[i] = async.spawn(work)
end
for _, file in ipairs(arg) do
  jobs:send(file)
end
jobs:close()
for _, worker in ipairs(workers) do
  worker:wait()
end
process.exit(failures == 0 and 0 or 1)
