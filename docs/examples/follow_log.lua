#!/usr/bin/env -S ward run
local sh = require("ward.script")

local opt = sh.args({ "Shows the lines of a growing log that match a Lua pattern.", { "FILE" }, { "PATTERN" } })

local seen, matched = 0, 0
sh.defer(function() print(("%d of %d lines matched"):format(matched, seen)) end)

sh.cmd("tail", "-n", "+1", "-F", "--", opt.file):read_only():each_line(function(line)
  seen = seen + 1
  if line:find(opt.pattern) then
    matched = matched + 1
    print(line)
  end
end)
