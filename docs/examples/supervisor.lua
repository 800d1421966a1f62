#!/usr/bin/env -S ward run
-- Keeps a program running, and restarts it on HUP: supervisor.lua PROGRAM [ARGS...]

local sh = require("ward.script")
local async = require("ward.async")
local lifecycle = require("ward.lifecycle")
local log = require("ward.log")
local time = require("ward.time")

local FIRST_PAUSE, LONGEST_PAUSE, HEALTHY_AFTER = 0.1, 30, time.duration("10s")

if #sh.argv == 0 then sh.die("name the PROGRAM to run", 2) end
local service = sh.cmd(sh.argv):errexit(false)
local child

---Asks the child to stop, and insists after five seconds.
local function stop()
  if child and child:kill("TERM") and async.select({ child, time.sleep("5s") }) == 2 then
    child:kill()
  end
end

lifecycle.on("HUP", stop)
sh.defer(stop)

local pause = FIRST_PAUSE
while true do
  local started = time.instant_now()
  child = service:spawn({ stdout = "inherit" })
  log.info("started as process", child:pid())
  local result = child:wait()
  if started:elapsed() > HEALTHY_AFTER then
    pause = FIRST_PAUSE
  end
  log.warn("ended with status", result.code, "- restarting in", pause, "s")
  sh.sleep(pause)
  pause = math.min(pause * 2, LONGEST_PAUSE)
end
