local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "all", "-a" },
  { "almost_all", "-A" },
  { "long", "-l" },
  { "human", "-h" },
  { "classify", "-F" },
  { "one_per_line", "-1" },
  { "recursive", "-R" },
  { "directory", "-d" },
  { "reverse", "-r" },
  { "sort_time", "-t" },
  { "sort_size", "-S" },
  { "no_sort", "-U" },
  { "color", "--color={}", T.one_of("auto", "always", "never") },
  { "time_style", "--time-style={}", T.str },
  core.EXTRA,
  exclusive = { { "all", "almost_all" }, { "sort_time", "sort_size", "no_sort" } },
}

return core.define({
  name = "Ls",
  summary = "Lists directories.",
  example = 'Ls.list("/var/log", { long = true, sort_time = true })',
  programs = { bin = "ls" },
  read_only = { list = {} },
  functions = {
    { "list(paths: list = ., opts?)", "Lists files and directories.", argv = { OPTIONS, "-- {paths...}" } },
    core.raw(OPTIONS),
  },
})
