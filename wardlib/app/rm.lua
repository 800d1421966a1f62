local core = require("wardlib.util.wrapper.core")
local coreutils = require("wardlib.util.wrapper.families.coreutils")

local OPTIONS = {
  title = "OPTIONS",
  coreutils.PROMPTING,
  { "recursive", "-r" },
  { "dir", "-d" },
  { "verbose", "-v" },
  core.EXTRA,
}

return core.define({
  name = "Rm",
  summary = "Removes files and directories.",
  example = 'Rm.remove({ "build", "dist" }, { recursive = true, force = true })',
  programs = { bin = "rm" },
  functions = {
    { "remove(paths: list, opts?)", "Removes the paths.", argv = { OPTIONS, "-- {paths...}" } },
    core.raw(OPTIONS),
  },
})
