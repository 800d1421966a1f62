local core = require("wardlib.util.wrapper.core")
local coreutils = require("wardlib.util.wrapper.families.coreutils")

local OPTIONS = {
  title = "OPTIONS",
  { "archive", "-a" },
  { "recursive", "-r" },
  coreutils.PROMPTING,
  { "update", "-u" },
  { "verbose", "-v" },
  { "preserve", "-p" },
  { "parents", "--parents" },
  coreutils.TARGET,
  core.EXTRA,
}

return core.define({
  name = "Cp",
  summary = "Copies files and directories.",
  example = 'Cp.copy("site", "/srv/site", { archive = true })',
  programs = { bin = "cp" },
  notes = {
    "If `dest` is a directory, the copy goes inside it, unless `no_target_directory` is on. `force` removes a "
      .. "destination that cannot be opened.",
  },
  functions = {
    { "copy(src: list, dest: str, opts?)", "Copies to `dest`. With `target_directory`, `dest` is one more source.",
      argv = { OPTIONS, "-- {src...}", "{dest}" } },
    { "into(src: list, dir: str, opts?)", "Copies into a directory.",
      argv = { OPTIONS, "-- {src...}" }, from = { target_directory = "dir" } },
    core.raw(OPTIONS),
  },
})
