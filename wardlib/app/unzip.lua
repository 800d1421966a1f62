local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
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

local MEMBERS = { title = "MEMBERS", { "files", "{...}", T.words }, { "exclude", "-x {...}", T.words } }

-- unzip globs the last part of the archive's path itself: given `a[1].zip`, it opens `a1.zip`.
local ARCHIVE = T.single("word", "string", function(value, name)
  local directory, file = T.word.check(value, name):match("^(.-)([^/]*)$")
  local is_literal = file:find("[", 1, true) or file:find("[*?]") and operands.exists(value)
  return is_literal and directory .. file:gsub("[[*?]", "[%0]") or value
end)

return core.define({
  name = "Unzip",
  summary = "Lists, tests and unpacks zip archives.",
  example = 'Unzip.extract("release.zip", { to = "release", quiet = true })',
  programs = { bin = "unzip" },
  notes = {
    "unzip takes the archive's name for a pattern, so `a[1].zip` is written as `a[[]1].zip`. A name with `*` "
      .. "or `?` stays a pattern unless a file has that very name.",
    "`files` and `exclude` are patterns, in which `*` also matches `/`. Write a literal `[` as `[[]`.",
    "Other users can read `password` in the list of processes.",
  },
  types = { archive = ARCHIVE },
  read_only = { list = {}, test = {} },
  functions = {
    { "extract(zip_path: archive, opts?)", "Unpacks an archive.",
      argv = { OPTIONS, "{zip_path}", MEMBERS, { "to", "-d {}", T.str } }, set = { list = false, test = false } },
    { "list(zip_path: archive, opts?)", "Prints the names in an archive.",
      argv = { OPTIONS, "{zip_path}", MEMBERS }, set = { list = true, test = false } },
    { "test(zip_path: archive, opts?)", "Verifies an archive.",
      argv = { OPTIONS, "{zip_path}", MEMBERS }, set = { list = false, test = true } },
    core.raw(OPTIONS),
  },
})
