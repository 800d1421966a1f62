local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "time: calendar" })

local point = time.utc(2024, 3, 4, 5, 6, 7, 250000000)

t:test("a time point shows itself in every form", function()
  t:eq(tostring(point), "2024-03-04T05:06:07.250Z")
  t:eq(point:iso_date(), "2024-03-04")
  t:eq(point:iso_time(), "05:06:07.250000000")
  t:eq(time.utc(2024, 3, 4):iso_time(), "00:00:00")
  t:eq(time.utc(2024, 3, 4, 0, 0, 0, 1000):rfc3339(), "2024-03-04T00:00:00.000001Z")
  t:eq(tostring(point:millis()), "1709528767250")
  t:eq(tostring(point:micros()), "1709528767250000")
  t:eq(point:timestamp(), 1709528767.25)
  t:eq(math.type(time.utc(2024, 1, 1):timestamp()), "float")
  t:deep_eq(point:parts(), {
    year = 2024, month = 3, day = 4, hour = 5, minute = 6, second = 7, nanosecond = 250000000,
  })
end)

t:test("now_table describes one instant, in exact integers", function()
  local now = time.now_table()
  t:eq(math.type(now.millis), "integer")
  t:eq(now.micros // 1000, now.millis)
  t:eq(now.rfc3339, tostring(now.tp))
  t:ok(now.tp <= time.now() and now.timestamp > 1.7e9)
end)

t:test("from_timestamp takes fractions, negatives and nanoseconds", function()
  t:eq(tostring(time.from_timestamp(-1.5)), "1969-12-31T23:59:58.500Z")
  t:eq(time.from_timestamp(-0.0005):millis(), -1)
  t:eq(tostring(time.from_timestamp(1, 5)), "1970-01-01T00:00:01.000000005Z")
  t:raises(function() time.from_timestamp(0 / 0) end, "timestamp must be finite")
  t:raises(function() time.from_timestamp(1e13) end, "timestamp is out of range")
  t:raises(function() return time.utc(262142, 12, 31) + "2d" end, "out of range")
end)

t:test("utc lets nothing roll over", function()
  t:eq(time.utc(5, 1, 1):iso_date(), "0005-01-01")
  for _, parts in ipairs({
    { 2023, 2, 29 }, { 2024, 13, 1 }, { 2024, 1, 0 }, { 2024, 1, 1, 24 }, { 2024, 1, 1, 0, -1 },
  }) do
    t:raises(function() time.utc(table.unpack(parts)) end, "invalid date/time")
  end
  t:raises(function() time.utc(2024, 1, 1, 0, 0, 0, 2000000000) end, "invalid nanosecond")
end)

t:test("format knows every directive", function()
  local expected = {
    ["%Y %y %C %G %g %q"] = "2024 24 20 2024 24 1",
    ["%m %b %h %B %d %e %j"] = "03 Mar Mar March 04  4 064",
    ["%a %A %w %u %U %W %V"] = "Mon Monday 1 1 09 10 10",
    ["%H %k %I %l %M %S %p %P %s"] = "05  5 05  5 06 07 AM am 1709528767",
    ["%f %3f %6f %.3f %.9f %.f"] = "250000000 250 250000 .250 .250000000 .250",
    ["%z %:z %Z %% %n%t"] = "+0000 +00:00 UTC % \n\t",
    ["%F %T %X %R %D %x"] = "2024-03-04 05:06:07 05:06:07 05:06 03/04/24 03/04/24",
    ["%r|%v|%c|%+"] = "05:06:07 AM| 4-Mar-2024|Mon Mar  4 05:06:07 2024|2024-03-04T05:06:07.250+00:00",
    ["%-d %_m %0e é"] = "4  3 04 é",
  }
  for format, text in pairs(expected) do
    t:eq(point:format(format), text)
  end
  t:eq(time.utc(2021, 1, 3):format("%G-W%V-%u %I %.f|"), "2020-W53-7 12 |")
  t:raises(function() point:format("%Q") end, "unknown directive '%Q'")
  t:raises(function() point:format("100%") end, "unknown directive")
end)

t:test("the standard forms parse, and others give nil", function()
  local ten = time.utc(2024, 3, 4, 10)
  for _, text in ipairs({
    "2024-03-04T10:00:00Z", "2024-03-04t11:30:00+01:30", "2024-03-04 09:00:00-01:00", "Mon, 4 Mar 2024 11:00:00 +0100",
    "4 Mar 2024 05:00 EST", "04 mar 24 10:00:00 GMT", "2024-03-04 10:00:00", "2024/03/04 10:00",
  }) do
    t:eq(time.parse(text), ten, text)
  end
  t:eq(time.parse("2024/3/4"), time.utc(2024, 3, 4))
  t:eq(time.parse_rfc3339("2024-03-04T10:00:00.1234567891Z"):parts().nanosecond, 123456789)
  for _, text in ipairs({ "", "2024-03-04T10:00:00", "2024-02-30", "Tue, 4 Mar 2024 10:00:00 GMT", "2024-03/04" }) do
    t:eq(time.parse(text), nil, text)
  end
  t:eq(time.parse_rfc3339("2024-03-04"), nil)
  t:eq(time.parse_rfc2822("2024-03-04T10:00:00Z"), nil)
end)

t:test("parse with a format needs all the text and a whole date", function()
  for _, format in ipairs({
    "%+", "%Y%m%d%H%M%S%3f", "%G-W%V-%u %r %f", "%y %j %T%.3f %z", "%s%.f", "%A %B %e %Y %T%.f",
  }) do
    t:eq(time.parse(format, point:format(format)), point, format)
  end
  t:eq(time.parse("%d/%m/%Y %H:%M %z", "04/03/2024 12:00 +0200"), time.utc(2024, 3, 4, 10))
  t:eq(time.parse("%F %I:%M %p", "2024-03-04 12:30 am"), time.utc(2024, 3, 4, 0, 30))
  for format, text in pairs({
    ["%F"] = "2024-03-04 x", ["%Y-%m"] = "2024-03", ["%T"] = "10:00:00", ["%a %F"] = "Tue 2024-03-04",
  }) do
    t:raises(function() time.parse(format, text) end, "failed to parse date/time")
  end
  t:raises(time.parse, "time.parse expects 1 or 2 arguments")
end)

t:test("arithmetic and comparison", function()
  t:eq(tostring(point + "1h30m"), "2024-03-04T06:36:07.250Z")
  t:eq(point - 1.25, point:add(-1.25))
  t:eq(point:sub("1d"):iso_date(), "2024-03-03")
  t:eq((point - (point + 90)):seconds(), -90.0)
  t:deep_eq((point + 1.5):diff(point), { duration = time.duration(1.5), seconds = 1.5, millis = 1500 })
  t:ok(point < point + "1ms" and point <= point and point ~= time.duration(1))
  t:raises(function() return point - {} end, "duration must be number, string, or Duration userdata")
  t:raises(function() return 1 + point end, "expected TimePoint")
end)

t:test("durations", function()
  for text, micros in pairs({ ["250ms"] = 250000, ["1M 5 s"] = 65000000, ["-2s"] = -2000000, ["+1.5s"] = 1500000 }) do
    t:eq(time.duration(text):micros(), micros)
  end
  local duration = time.duration(1.5)
  t:eq(tostring(duration), "Duration(1500ms)")
  t:eq(time.duration(-0.0019):millis(), -1)
  t:eq(duration:neg():abs(), duration)
  t:eq(duration + duration - time.duration("1s"), time.duration(2))
  t:eq(duration * 0.5, time.duration("750ms"))
  for message, value in pairs({
    ["cannot be empty"] = " ", ["failed to parse duration string"] = "5", ['string "1min"'] = "1min",
    ["must be finite"] = math.huge, ["is not a Duration"] = point, ["duration overflow"] = 1e13, ["got true"] = true,
  }) do
    t:raises(function() time.duration(value) end, message)
  end
  t:raises(function() return duration * math.huge end, "multiplier must be finite")
  t:raises(function() return duration + 1 end, "expected Duration")
end)

return t
