local compressors = require("wardlib.util.wrapper.families.compressors")
local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  compressors.MODE,
  { "recursive", "-r" },
  { "test", "-t" },
  { "list", "-l" },
  compressors.VERBOSITY,
  { "suffix", "-S {}", T.str },
  { "level", "-{}", T.range(1, 9) },
  core.EXTRA,
}

return core.define({
  name = "Gzip",
  summary = "Compresses and decompresses with gzip.",
  example = 'Gzip.compress("dump.sql", { level = 9, keep = true })',
  programs = { bin = "gzip" },
  notes = compressors.NOTES,
  read_only = compressors.read_only("stdout", "test", "list"),
  functions = compressors.functions(OPTIONS),
})
