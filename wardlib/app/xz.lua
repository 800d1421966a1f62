local compressors = require("wardlib.util.wrapper.families.compressors")
local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  compressors.MODE,
  compressors.VERBOSITY,
  { "extreme", "-e" },
  { "level", "-{}", T.range(0, 9) },
  { "threads", "-T {}", T.count },
  core.EXTRA,
}

return core.define({
  name = "Xz",
  summary = "Compresses and decompresses with xz.",
  example = 'Xz.compress("disk.img", { level = 6, threads = 0 })',
  programs = { bin = "xz" },
  notes = compressors.NOTES,
  read_only = compressors.read_only("stdout"),
  functions = compressors.functions(OPTIONS),
})
