local async = require("ward.async")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "async: channels" })

local function pause()
  time.sleep(0):wait()
end

t:test("capacity", function()
  local channel, sent = async.channel(), 0
  while channel:try_send(sent) do
    sent = sent + 1
  end
  t:eq(sent, 64)
  t:deep_eq({ async.channel({ capacity = 1 }):try_recv() }, { nil, "empty" })
  t:raises(function() async.channel(0) end, "capacity must be positive")
  t:raises(function() async.channel({ capacity = 1.5 }) end, "capacity must be an integer")
  t:raises(function() async.channel("8") end, "expected table")
end)

t:test("any value travels, and closing keeps what is queued", function()
  local channel, box = async.channel(3), {}
  channel:send(false)
  channel:send(nil)
  channel:send(box)
  t:deep_eq({ channel:try_send(1) }, { nil, "full" })
  t:deep_eq({ channel:close(), channel:close() }, { true, true })
  t:deep_eq({ channel:try_send(1) }, { nil, "closed" })
  t:deep_eq({ channel:send(1) }, { nil, "closed" })
  t:deep_eq(table.pack(channel:wait()), { false, n = 1 })
  t:deep_eq(table.pack(channel:try_recv()), { n = 1 })
  t:eq(channel:wait(), box)
  t:deep_eq({ channel:wait() }, { nil, "closed" })
  t:deep_eq({ channel:try_recv() }, { nil, "closed" })
end)

t:test("blocked receivers are served in order of arrival", function()
  local channel, receivers = async.channel(), {}
  for i = 1, 3 do
    receivers[i] = async.spawn(channel.wait, channel)
  end
  pause()
  t:deep_eq({ channel:try_recv() }, { nil, "busy" })
  channel:send("a")
  channel:send("b")
  receivers[1]:cancel()
  t:deep_eq({ receivers[3]:wait(), receivers[2]:wait() }, { "b", "a" })
end)

t:test("a send that was blocked at the close still delivers", function()
  local channel = async.channel(1)
  channel:send(1)
  local senders = { async.spawn(channel.send, channel, 2), async.spawn(channel.send, channel, 3) }
  pause()
  channel:close()
  t:deep_eq({ channel:wait(), channel:wait(), channel:wait(), channel:wait() }, { 1, 2, 3, nil, "closed" })
  t:ok(senders[1]:wait() and senders[2]:wait())
end)

t:test("no message is lost or delivered twice, whatever is selected and cancelled", function()
  for seed = 1, 40 do
    local state = seed
    local function random(n)
      state = state * 48271 % 2147483647
      return state % n + 1
    end
    local function yield_now()
      async.spawn(type, 1):wait()
    end
    local channels = { async.channel(random(3)), async.channel(random(3)) }
    local sent, received, tasks, senders = {}, {}, {}, {}
    local function record(message)
      received[message] = (received[message] or 0) + 1
    end
    local function send_some(id)
      for n = 1, 20 do
        local channel, message = channels[random(2)], id .. ":" .. n
        sent[message] = channel[random(3) == 1 and "try_send" or "send"](channel, message) and 1 or nil
      end
    end
    local function receive_for_ever()
      while true do
        local index, message = async.select({ channels[random(2)], channels[random(2)], async.spawn(yield_now) })
        if index < 3 then
          record(message)
        end
      end
    end
    for step = 1, 40 do
      local action = random(4)
      if action == 1 then
        senders[#senders + 1] = async.spawn(send_some, step)
        tasks[#tasks + 1] = senders[#senders]
      elseif action == 2 then
        tasks[#tasks + 1] = async.spawn(receive_for_ever)
      elseif action == 3 and #tasks > 0 then
        tasks[random(#tasks)]:cancel()
      else
        yield_now()
      end
    end
    for _, task in ipairs(tasks) do
      task:cancel()
    end
    for _, channel in ipairs(channels) do
      channel:close()
      for message in channel.wait, channel do
        record(message)
      end
    end
    t:deep_eq(received, sent, "seed " .. seed)
    t:ok(#senders == 0 or next(sent), "seed " .. seed .. " sent nothing")
  end
end)

return t
