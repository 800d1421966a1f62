local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "overwrite", "-o" },
  { "never_overwrite", "-n" },
  { "quiet", "-q" },
  { "junk_paths", "-j" },
  { "list", "-l" },
  { "test", "-t" },
  { "password", "-P {}", T.str },
  core.EXTRA,
  exclusive = { { "overwrite", "never_overwrite" } },
}

local MEMBERS = { title = "MEMBERS", { "files", "{...}", T.words }, { "exclude", "-x {...}", T.list } }

return core.define({
  name = "Unzip",
  summary = "Lists, tests and unpacks zip archives.",
  example = 'Unzip.extract("release.zip", { to = "release", quiet = true })',
  programs = { bin = "unzip" },
  functions = {
    { "extract(zip_path: word, opts?)", "Unpacks an archive.",
      argv = { OPTIONS, "{zip_path}", MEMBERS, { "to", "-d {}", T.str } }, set = { list = false, test = false } },
    { "list(zip_path: word, opts?)", "Prints the names in an archive.",
      argv = { OPTIONS, "{zip_path}", MEMBERS }, set = { list = true, test = false } },
    { "test(zip_path: word, opts?)", "Verifies an archive.",
      argv = { OPTIONS, "{zip_path}", MEMBERS }, set = { list = false, test = true } },
    core.raw(OPTIONS),
  },
})
