local record = require("record")
local note, pick, random = record.note, record.pick, record.random

local WORDS = {
  "\n", "\n", "\r\n", " ", " ", "\t", "\0", "\255\254", "word", "12", "-7", "+3.5", "0x1F", "0x.8p1", "1e3", "1e+", ".",
  ".5", "5.", "-", "0x", "e", "00", 17, -2.5, 3.0, 1e100, "", ("9"):rep(205), ("long "):rep(1000),
}

local function data()
  return random(1, 60) == 1 and ("a line of text\n"):rep(random(300, 6000)) or pick(WORDS)
end

local function format()
  return pick({ "l", "L", "n", "n", "*l", "a", 0, 1, random(2, 40), random(1, 9000), "l", "L", "n" })
end

local ACTIONS = {
  read = function(file) return file:read(format()) end,
  read_line = function(file) return file:read() end,
  read_several = function(file) return file:read(format(), format(), format()) end,
  read_by_lines = function(file) return pcall(function() return file:lines(format())() == nil end) == true end,
  write = function(file) return file:write(data()) end,
  write_several = function(file) return file:write(data(), data(), data()) end,
  seek_set = function(file) return file:seek("set", pick({ 0, 0, -1, random(0, 200), random(0, 20000) })) end,
  seek_cur = function(file) return file:seek("cur", random(-50, 50)) end,
  seek_end = function(file) return file:seek("end", random(-300, 5)) end,
  tell = function(file) return file:seek() end,
  flush = function(file) return file:flush() end,
}
local NAMES = {}
for name in pairs(ACTIONS) do
  NAMES[#NAMES + 1] = name
end
table.sort(NAMES)

for seed = 1, tonumber(arg[1]) do
  record.seed(seed)
  local start = assert(io.open("file", "w"))
  for _ = 1, random(0, 80) do
    start:write(data())
  end
  start:close()

  local mode = pick({ "r", "w", "a", "r+", "r+", "r+b", "w+", "a+" })
  local file = assert(io.open("file", mode))
  note("seed", seed, mode, random(1, 4) == 1 and file:setvbuf(pick({ "no", "line", "full" })))
  local last
  for _ = 1, 40 do
    local name = pick(NAMES)
    local direction = name:match("^read") or name:match("^write")
    -- C leaves it open what happens without a seek between a read and a write.
    if direction and direction ~= last then file:seek() end
    last = direction or last
    note(name, ACTIONS[name](file))
  end
  note("close", file:close())
  local whole = assert(io.open("file"))
  note("content", whole:read("a"), whole:close())
end
record.finish()
