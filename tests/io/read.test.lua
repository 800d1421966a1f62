local async = require("ward.async")
local fs = require("ward.fs")
local io = require("ward.io")
local process = require("ward.process")
local support = require("tests.support")
local time = require("ward.time")

return function(tinytest)
  local t = tinytest.new({ name = "io reading" })
  local directory = support.tempdir(t)

  -- Runs `body` on the same bytes from memory and from a file.
  local function with_stdin(data, body)
    io.redirect({ stdin = { data = data } }, body)
    fs.write(directory .. "/input", data)
    io.redirect({ stdin = directory .. "/input" }, body)
  end

  -- Runs `body` with a FIFO as stdin, and gives it a function that feeds the FIFO and one that ends it.
  local function with_fifo(name, body)
    local path = directory .. "/" .. name
    process.cmd("mkfifo", path):run():assert_ok()
    local feeder = process.cmd("sh", "-c", 'cat >"$0"', path):spawn({ stdin = true })
    local pipe = feeder:stdin()
    io.redirect({ stdin = path }, body, function(data) pipe:write(data) end, function() pipe:close() end)
    pipe:close()
    feeder:wait()
  end

  t:test("lines lose their terminator and nothing else", function()
    with_stdin("a\r\n\n\xff\0 \r\r\nlast\r", function()
      local lines = {}
      for line in io.read_lines() do
        lines[#lines + 1] = line
      end
      t:deep_eq(lines, { "a", "", "\xff\0 \r", "last\r" })
      t:deep_eq(table.pack(io.read_line(), io.read_line(), io.read_all()), { n = 3, nil, nil, "" })
    end)
  end)

  t:test("readers share one buffer, across lines longer than it", function()
    local long = ("x"):rep(65535)
    with_stdin(long .. "\r\n" .. long:rep(5) .. "\nb\nrest\n", function()
      t:eq(io.read_line(), long)
      t:eq(io.read_lines()(), long:rep(5))
      t:eq(io.read_line(), "b")
      t:eq(io.read_all(), "rest\n")
    end)
  end)

  t:test("read_all keeps to max_bytes", function()
    for _, limit in ipairs({ 5, 5.9, { max_bytes = 5 }, {}, 0, -1, math.huge, 0 / 0 }) do
      with_stdin("12345", function() t:eq(io.read_all(limit), "12345") end)
    end
    with_stdin("12345", function()
      t:raises(function() io.read_all({ max_bytes = 4.5 }) end, "stdin exceeds max_bytes (4)")
      t:eq(io.read_all(), "")
    end)
    io.redirect({ stdin = "/dev/zero" }, function()
      t:raises(function() io.read_all(100000) end, "stdin exceeds max_bytes (100000)")
    end)
    t:raises(function() io.read_all("5") end, "expected number or table")
    t:raises(function() io.read_all({ max_bytes = "5" }) end, "option 'max_bytes': expected number")
  end)

  t:test("the script and its children go on where the other stopped", function()
    with_stdin("1\n2\n3\n4\n5\n", function()
      local read_one = process.cmd("sh", "-c", 'read -r line; echo "$line"')
      t:eq(io.read_line(), "1")
      t:eq(read_one:output().stdout, "2\n")
      t:eq(io.read_line(), "3")
      t:eq(process.cmd("cat"):output().stdout, "4\n5\n")
      t:eq(io.read_line(), nil)
    end)
  end)

  t:test("a cancelled read swallows nothing, not even half a line", function()
    with_fifo("cancelled", function(feed)
      for _, read in ipairs({ io.read_line, io.read_all }) do
        local reader = async.spawn(read)
        feed("ab")
        time.sleep(0.03):wait()
        reader:cancel()
      end
      feed("c\n")
      t:eq(io.read_line(), "ababc")
    end)
  end)

  t:test("concurrent readers are served in order", function()
    with_fifo("turns", function(feed, finish)
      local readers = { async.spawn(io.read_line), async.spawn(io.read_all), async.spawn(io.read_line) }
      time.sleep(0):wait()
      feed("1\n2\n3\n")
      finish()
      t:eq(readers[1]:wait(), "1")
      t:eq(readers[2]:wait(), "2\n3\n")
      t:eq(readers[3]:wait(), nil)
    end)
  end)

  t:test("a read blocks where Lua cannot yield", function()
    local path = directory .. "/blocking"
    process.cmd("mkfifo", path):run():assert_ok()
    local feeder = process.cmd("sh", "-c", '{ sleep 0.1; echo late; } >"$0"', path):spawn()
    io.redirect({ stdin = path }, function() t:eq(("<x>"):gsub("x", io.read_line), "<late>") end)
    feeder:wait()
  end)

  return t
end
