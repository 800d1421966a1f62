local core = require("wardlib.util.wrapper.core")
local searchers = require("wardlib.util.wrapper.families.searchers")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "extended", "-E" },
  { "fixed", "-F" },
  { "perl", "-P" },
  { "ignore_case", "-i" },
  searchers.MATCHING,
  { "quiet", "-q" },
  { "line_number", "-n" },
  { "files_with_matches", "-l" },
  { "files_without_matches", "-L" },
  { "with_filename", "-H" },
  { "no_filename", "-h" },
  { "recursive", "-r" },
  { "recursive_follow", "-R" },
  searchers.MAX_COUNT,
  searchers.CONTEXT,
  { "null", "-Z" },
  { "null_data", "-z" },
  { "text", "-a" },
  { "binary_without_match", "-I" },
  searchers.COLOR,
  { "include", "--include={}", T.list },
  { "exclude", "--exclude={}", T.list },
  { "exclude_dir", "--exclude-dir={}", T.list },
  core.EXTRA,
  exclusive = {
    { "extended", "fixed", "perl" },
    { "with_filename", "no_filename" },
    { "recursive", "recursive_follow" },
  },
}

local SEARCH = { OPTIONS, "-e {pattern}", "{inputs...}" }

return core.define({
  name = "Grep",
  summary = "Searches text with grep.",
  example = 'Grep.search("TODO", "src", { recursive = true, line_number = true })',
  programs = { bin = "grep" },
  notes = {
    "A pattern is a regular expression unless `fixed` is on. Either way, each of its lines is a pattern of "
      .. "its own, and an empty line, as after a last newline, matches everything.",
  },
  read_only = { search = {}, count_matches = {}, list_files = {} },
  functions = {
    { "search(pattern: list, inputs?: words, opts?)", "Prints the matching lines.", argv = SEARCH },
    { "count_matches(pattern: list, inputs?: words, opts?)", "Counts the matching lines.",
      argv = SEARCH, set = { count = true } },
    { "list_files(pattern: list, inputs?: words, opts?)", "Prints the names of the files that match.",
      argv = SEARCH, set = { files_with_matches = true } },
    core.raw(OPTIONS),
  },
})
