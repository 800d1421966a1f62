#!/usr/bin/env -S ward run
-- Shows the lines of a growing log that match a Lua pattern, until interrupted: follow_log.lua FILE PATTERN

local async = require("ward.async")
local lifecycle = require("ward.lifecycle")
local process = require("ward.process")
local time = require("ward.time")

local file, pattern = arg[1], arg[2]
assert(pattern, "usage: follow_log.lua FILE PATTERN")

local seen, matched = 0, 0
lifecycle.on_shutdown(function()
  print(("%d of %d lines matched"):format(matched, seen))
end)

local lines = process.cmd("tail", "-n", "+1", "-F", "--", file):spawn():stdout_lines()
while true do
  local winner, line = async.select({ lines, time.sleep("1m") })
  if winner == 2 then
    print("(quiet for a minute)")
  elseif not line then
    error("tail has ended")
  else
    seen = seen + 1
    if line:find(pattern) then
      matched = matched + 1
      print(line)
    end
  end
end
