local core = require("wardlib.util.wrapper.core")
local coreutils = require("wardlib.util.wrapper.families.coreutils")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  coreutils.REPORTING,
  coreutils.ROOT_GUARD,
  { "reference", "--reference={}", T.str },
  core.EXTRA,
}

return core.define({
  name = "Chmod",
  summary = "Changes permissions.",
  example = 'Chmod.set({ "bin/deploy", "bin/backup" }, "755")',
  programs = { bin = "chmod" },
  notes = {
    "An octal mode of up to four digits leaves a directory's setuid and setgid bits on. `00755` or `g-s` "
      .. "clears them.",
  },
  functions = {
    { "set(paths: list, mode: str, opts?)", "Applies a mode. With the option `reference`, `mode` is left out.",
      argv = { OPTIONS, "--", "{mode}", "{paths...}" },
      prepare = function(args, opts)
        if opts.reference then
          args.mode = nil
        end
      end },
    { "reference(paths: list, ref: str, opts?)", "Copies the mode of another file.",
      argv = { OPTIONS, "-- {paths...}" }, from = { reference = "ref" } },
    core.raw(OPTIONS),
  },
})
