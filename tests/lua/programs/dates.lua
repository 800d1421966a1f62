local record = require("record")
local note, random = record.note, record.random

local EVERY_CONVERSION = ("aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyY"):gsub(".", "%%%0")

local function fields(t)
  return t.year, t.month, t.day, t.hour, t.min, t.sec, t.wday, t.yday, t.isdst
end

local function compare(time)
  local shown = os.date("*t", time)
  note(time, os.date("%F %T %z %Z", time), os.date(EVERY_CONVERSION, time), fields(shown))
  note("back", os.time(shown))
end

record.seed(1)
for _ = 1, 30 do
  compare(random(0, 2000000000) * 2)
  local loose = { year = random(2012, 2060), month = random(-5, 20), day = random(-40, 70), sec = random(-99, 999) }
  note("rolled over", os.time(loose), fields(loose))
end

-- Each change of the clocks in 2024, and the hours around it.
for day = 1704067200, 1735689600, 86400 do
  if os.date("%z", day) ~= os.date("%z", day + 86400) then
    for time = day - 3600, day + 90000, 1800 do
      compare(time)
      for _, isdst in ipairs({ true, false }) do
        local clock = os.date("!*t", time)
        clock.isdst = isdst
        note("told", os.time(clock), fields(clock))
      end
    end
  end
end
record.finish()
