local text = require("ward.fs").read("access.log")

local by_status, bytes = {}, 0
for line in text:gmatch("[^\n]+") do
  local status, size = line:match('^%S+ %S+ %S+ %[.-%] ".-" (%d+) (%d+)$')
  by_status[status] = (by_status[status] or 0) + 1
  bytes = bytes + tonumber(size)
end

print(by_status["200"] .. " " .. bytes)
