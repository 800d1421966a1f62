local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  { "json", "-J" },
  { "bytes", "-b" },
  { "paths", "-p" },
  { "fs", "-f" },
  { "all", "-a" },
  { "nodeps", "-d" },
  { "list", "-l" },
  { "raw", "-r" },
  { "noheadings", "-n" },
  { "tree", "--tree" },
  { "sort", "--sort {}", T.word },
  { "output", "-o {,}", T.list },
  core.EXTRA,
  exclusive = { { "json", "raw" }, { "list", "raw", "tree" } },
}

return core.define({
  name = "Lsblk",
  summary = "Lists block devices.",
  example = 'Lsblk.list(nil, { json = true, output = { "NAME", "SIZE" } })',
  programs = { bin = "lsblk" },
  read_only = { list = {} },
  functions = { { "list(devices?: list, opts?)", "Lists some devices, or all.", argv = { OPTIONS, "{devices...}" } } },
})
