local core = require("wardlib.util.wrapper.core")
local network = require("wardlib.util.wrapper.families.network")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  network.IP_VERSION,
  { "count", "-c {}", T.at_least(1) },
  { "interval", "-i {}", T.at_least(0) },
  { "timeout", "-W {}", T.at_least(0) },
  { "deadline", "-w {}", T.at_least(0) },
  { "size", "-s {}", T.at_least(0) },
  { "ttl", "-t {}", T.at_least(0) },
  { "tos", "-Q {}", T.at_least(0) },
  { "mark", "-m {}", T.at_least(0) },
  { "interface", "-I {}", T.str, alias = "source" },
  { "preload", "-l {}", T.at_least(1) },
  { "flood", "-f" },
  { "adaptive", "-A" },
  { "quiet", "-q" },
  { "verbose", "-v" },
  { "audible", "-a" },
  { "numeric", "-n" },
  { "timestamp", "-D" },
  { "record_route", "-R" },
  { "pmtudisc", "-M {}", T.word },
  { "pattern", "-p {}", T.str },
  core.EXTRA,
}

local PING = { OPTIONS, "{dest}" }

local GENTLY = { unless = { "flood" } }

return core.define({
  name = "Ping",
  summary = "Checks that a host answers.",
  example = 'Ping.once("192.0.2.1", { timeout = 2 })',
  programs = { bin = "ping" },
  notes = { "With `deadline`, ping goes on sending until `count` packets are answered, in `once` too." },
  read_only = { ping = GENTLY, once = GENTLY },
  functions = {
    { "ping(dest: word, opts?)", "Pings until `count` or `deadline` is reached.", argv = PING },
    { "once(dest: word, opts?)", "Sends one packet.", argv = PING, set = { count = 1 } },
    { "flood(dest: word, opts?)", "Sends packets as fast as they are answered.", argv = PING, set = { flood = true } },
  },
})
