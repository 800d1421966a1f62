local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "parents", "-p" },
  { "verbose", "-v" },
  { "mode", "-m {}", T.str },
  { "dry_run", "", T.unsupported("mkdir has no --dry-run") },
  core.EXTRA,
}

return core.define({
  name = "Mkdir",
  summary = "Creates directories.",
  example = 'Mkdir.make("/srv/site/releases", { parents = true, mode = "750" })',
  programs = { bin = "mkdir" },
  notes = { "With `parents`, `mode` holds for the last directory only, and not for one that exists." },
  functions = {
    { "make(paths: list, opts?)", "Creates directories.", argv = { OPTIONS, "-- {paths...}" } },
    core.raw(OPTIONS),
  },
})
