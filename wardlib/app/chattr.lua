local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "recursive", "-R" },
  { "verbose", "-V" },
  { "force", "-f" },
  { "version", "-v {}", T.int },
  core.EXTRA,
}

return core.define({
  name = "Chattr",
  summary = "Changes Linux file attributes.",
  example = 'Chattr.set("/etc/resolv.conf", "+i")',
  programs = { bin = "chattr" },
  notes = { "A mode that starts with `=` clears every attribute that it does not name. `force` only hides errors." },
  functions = {
    { "set(paths: list, mode: str, opts?)", "Applies a mode such as `+i` or `-a`.",
      argv = { OPTIONS, "{mode}", "-- {paths...}" } },
    core.raw(OPTIONS),
  },
})
