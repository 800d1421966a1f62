local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "null_input", "-0" },
  { "delimiter", "-d {}", T.str },
  { "max_args", function(count, opts) return opts.replace_str and {} or { "-n", count } end, T.positive,
    shown = "-n V", note = "left out with `replace_str`, which takes one item at a time" },
  { "max_procs", "-P {}", T.positive },
  { "max_chars", "-s {}", T.positive },
  { "no_run_if_empty", "-r" },
  { "replace_str", "-I {}", T.str },
  { "verbose", "-t" },
  { "show_limits", "--show-limits" },
  core.EXTRA,
  exclusive = { { "null_input", "delimiter" } },
}

return core.define({
  name = "Xargs",
  summary = "Runs a command on the items of stdin.",
  example = 'Xargs.run({ "gzip", "-9" }, { null_input = true, max_procs = 4 })',
  programs = { bin = "xargs" },
  notes = {
    "Without `null_input` or `delimiter`, xargs splits its input at blanks and reads quotes and backslashes "
      .. "in it. Without `no_run_if_empty`, it runs `cmd` once even with no input.",
    "`replace_str` makes each line one item, and is replaced wherever it appears in the arguments of `cmd`.",
  },
  functions = {
    { "run(cmd?: list, opts?)", "Runs `cmd`, or `echo` without it.", argv = { OPTIONS, "-- {cmd...}" } },
    core.raw(OPTIONS),
  },
})
