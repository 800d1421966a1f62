local env = require("ward.env")
local process = require("ward.process")
local support = require("tests.support")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "time: zones" })

local ZONES = {
  "Europe/Paris", "America/New_York", "America/St_Johns", "America/Sao_Paulo", "Australia/Lord_Howe", "Asia/Kathmandu",
  "Pacific/Apia", "Africa/Casablanca", "EST5EDT,M3.2.0,M11.1.0", "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
}
local SHOWN = "%F %T %z %:z %Z %a %j %V"

-- GNU date's answer to each line, which is missing where it finds no such time.
local function gnu_date(zone, lines, format)
  support.needs(t, "date")
  local run = process.cmd("date", "-f", "-", "+" .. format):env("TZ", zone):env("LC_ALL", "C")
  return run:stdin(table.concat(lines, "\n") .. "\n"):output().stdout
end

-- Every half hour of the days on which the zone's clocks change.
local function around_changes(zone)
  local points = {}
  for _, year in ipairs({ 1985, 2011, 2045 }) do
    local day = time.utc(year, 1, 1):in_zone(zone)
    points[#points + 1] = day
    for _ = 1, 365 do
      if day:offset() ~= (day + "1d"):offset() then
        for half_hours = -2, 50 do points[#points + 1] = day + half_hours * 1800 end
      end
      day = day + "1d"
    end
  end
  return points
end

for _, name in ipairs(ZONES) do
  t:test(name .. " agrees with GNU date", function()
    local zone, strict = time.zone(name), time.zone(name, { overlap = "error" })
    local moments, shown, clocks, read = {}, {}, {}, {}
    for i, point in ipairs(around_changes(zone)) do
      moments[i], shown[i] = point:format("@%s"), point:format(SHOWN .. "\n")
      t:eq(zone:parse("%F %T %Z", point:format("%F %T %Z")), point)
      -- An hour on by the old clocks reaches into the gaps.
      local clock = (point:in_zone("UTC") + point:offset() + 3600):format("%F %T")
      local exists, found = pcall(strict.parse, strict, clock)
      -- Which of a repeated time GNU date takes depends on what it was asked before.
      if exists or not found:find("happens twice") then
        clocks[#clocks + 1], read[#read + 1] = clock, exists and found:format("%s\n") or ""
      end
    end
    t:eq(table.concat(shown), gnu_date(name, moments, SHOWN))
    t:eq(table.concat(read), gnu_date(name, clocks, "%s"))
  end)
end

t:test("a skipped time raises, and a repeated one is the first, unless told otherwise", function()
  local function at(opts, month, day)
    return time.zone("Europe/Paris", opts):at(2024, month, day, 2, 30):format("%R %Z")
  end
  t:raises(function() at(nil, 3, 31) end, "2024-03-31 02:30:00 does not exist in Europe/Paris")
  t:deep_eq({ at({ gap = "earlier" }, 3, 31), at({ gap = "later" }, 3, 31) }, { "01:30 CET", "03:30 CEST" })
  t:deep_eq({ at(nil, 10, 27), at({ overlap = "later" }, 10, 27) }, { "02:30 CEST", "02:30 CET" })
  t:raises(function() at({ overlap = "error" }, 10, 27) end, "happens twice")
end)

t:test("a zone changes how a point is shown, and not the point", function()
  local point = time.utc(2024, 6, 30, 23)
  local local_point = point:in_zone("+05:30")
  t:eq(local_point, point)
  t:eq(tostring(local_point + "1h"), "2024-07-01T05:30:00+05:30")
  t:deep_eq({ local_point:iso_date(), local_point:iso_time(), local_point:parts().day },
    { "2024-07-01", "04:30:00", 1 })
  t:deep_eq({ point:is_dst(), point:in_zone("Europe/Paris"):is_dst() }, { false, true })
  t:eq(tostring(local_point:in_zone("UTC")), "2024-06-30T23:00:00Z")
  t:eq(tostring(time.zone("Asia/Tokyo"):parse("2024-06-30T23:00:00Z")), "2024-07-01T08:00:00+09:00")
  t:eq(time.zone("Asia/Shanghai"):parse("%F %R %Z", "2024-07-01 07:00 CST"), point)
  t:raises(function() time.zone("Asia/Shanghai"):parse("%F %R %Z", "2024-07-01 07:00 XYZ") end, "failed to parse")
end)

t:test("the local zone is the task's TZ, and the functions without a zone stay in UTC", function()
  env.with({ TZ = "Asia/Tokyo" }, function()
    t:deep_eq({ time.local_now():offset(), time.zone():now():zone():name() }, { 32400, "Asia/Tokyo" })
    t:eq(time.parse("2024-01-01"):in_zone():format("%R"), "09:00")
    t:eq(time.now():format("%Z"), "UTC")
  end)
end)

t:test("a wrong zone or option raises", function()
  t:raises(function() time.zone("Europe/Pariss") end, "Europe/Paris'")
  for _, name in ipairs({ "", "Europe", "../../../etc/passwd", "/etc/passwd", "zone.tab" }) do
    t:raises(function() time.zone(name) end, "unknown time zone")
  end
  t:raises(function() time.zone("UTC", { gap = "next" }) end, "option 'gap'")
end)

t:test("durations are ordered, among themselves and against their other forms", function()
  local second = time.duration(1)
  t:deep_eq({ second < time.duration("2s"), second < second, second <= second, second > second:neg() },
    { true, false, true, true })
  t:deep_eq({ second > "999ms", 1.5 <= second }, { true, false })
  t:raises(function() return second < {} end, "duration must be")
end)

return t
