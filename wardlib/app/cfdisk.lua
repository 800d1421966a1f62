local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  { "color", "--color={}", T.str },
  { "sector_size", "--sector-size {}", T.positive, note = "util-linux 2.38 rejects it" },
  { "zero", "--zero" },
  { "read_only", "--read-only" },
  core.EXTRA,
}

return core.define({
  name = "Cfdisk",
  summary = "The interactive partition editor. For scripted changes see [sfdisk](sfdisk.md).",
  example = 'Cfdisk.edit("/dev/sda", { read_only = true })',
  programs = { bin = "cfdisk" },
  functions = { { "edit(device: token, opts?)", "Opens the editor.", argv = { OPTIONS, "{device}" } } },
})
