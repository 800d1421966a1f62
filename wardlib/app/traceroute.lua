local core = require("wardlib.util.wrapper.core")
local network = require("wardlib.util.wrapper.families.network")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  network.IP_VERSION,
  { "numeric", "-n" },
  { "as_lookup", "-A" },
  { "icmp", "-I" },
  { "tcp", "-T" },
  { "udp", "-U" },
  { "method", "-M {}", T.word },
  { "interface", "-i {}", T.str },
  { "source", "-s {}", T.str },
  { "first_ttl", "-f {}", T.at_least(1) },
  { "max_ttl", "-m {}", T.at_least(1) },
  { "queries", "-q {}", T.at_least(1) },
  { "wait", "-w {}", T.at_least(0) },
  { "pause", "-z {}", T.at_least(0) },
  { "port", "-p {}", T.at_least(1) },
  { "do_not_fragment", "-F" },
  core.EXTRA,
  exclusive = { { "icmp", "tcp", "udp" } },
}

return core.define({
  name = "Traceroute",
  summary = "Shows the route to a host.",
  example = 'Traceroute.trace("192.0.2.1", { numeric = true, max_ttl = 10 })',
  programs = { bin = "traceroute" },
  notes = { "A `pause` up to 10 is in seconds, and a larger one in milliseconds." },
  read_only = { trace = {} },
  functions = {
    { "trace(host: word, opts?)", "Prints each hop.",
      argv = { OPTIONS, "{host}", { "packetlen", "{}", T.at_least(1) } } },
  },
})
