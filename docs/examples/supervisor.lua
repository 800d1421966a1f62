#!/usr/bin/env -S ward run
-- Keeps a program running, and restarts it on HUP: supervisor.lua PROGRAM [ARGS...]

local async = require("ward.async")
local lifecycle = require("ward.lifecycle")
local log = require("ward.log")
local process = require("ward.process")
local time = require("ward.time")

local FIRST_PAUSE, LONGEST_PAUSE, HEALTHY_AFTER = 0.1, 30, 10

local service = process.cmd(assert(arg[1], "usage: supervisor.lua PROGRAM [ARGS...]"), { table.unpack(arg, 2) })
local child

---Asks the child to stop, and insists after five seconds.
local function stop()
  if child and child:kill("TERM") and async.select({ child, time.sleep("5s") }) == 2 then
    child:kill()
  end
end

lifecycle.on("HUP", stop)
lifecycle.on_shutdown(stop)

local pause = FIRST_PAUSE
while true do
  local started = time.instant_now()
  child = service:spawn({ stdout = "inherit" })
  log.info("started as process", child:pid())
  local result = child:wait()
  if started:elapsed():seconds() > HEALTHY_AFTER then
    pause = FIRST_PAUSE
  end
  log.warn("ended with status", result.code, "- restarting in", pause, "s")
  time.sleep(pause):wait()
  pause = math.min(pause * 2, LONGEST_PAUSE)
end
