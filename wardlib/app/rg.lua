local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local searchers = require("wardlib.util.wrapper.families.searchers")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "fixed", "-F" },
  { "ignore_case", "-i" },
  { "smart_case", "-S" },
  { "case_sensitive", "-s" },
  searchers.MATCHING,
  { "count_matches", "--count-matches" },
  { "quiet", "-q" },
  { "line_number", "-n" },
  { "column", "--column" },
  { "heading", "--heading" },
  { "no_filename", "--no-filename" },
  { "with_filename", "--with-filename" },
  { "vimgrep", "--vimgrep" },
  { "json", "--json" },
  searchers.CONTEXT,
  searchers.MAX_COUNT,
  { "threads", "-j {}", T.positive },
  { "follow", "-L" },
  { "hidden", "--hidden" },
  { "no_ignore", "--no-ignore" },
  { "no_ignore_vcs", "--no-ignore-vcs" },
  { "glob", "-g {}", T.list },
  { "type", "--type {}", T.list },
  { "type_not", "--type-not {}", T.list },
  { "files_with_matches", "--files-with-matches" },
  { "files_without_match", "--files-without-match" },
  { "replace", "-r {}", T.str },
  searchers.COLOR,
  core.EXTRA,
  exclusive = {
    { "no_filename", "with_filename" },
    { "json", "count" },
    { "json", "count_matches" },
    { "json", "files_with_matches" },
    { "json", "files_without_match" },
  },
}

return core.define({
  name = "Rg",
  summary = "Searches text with ripgrep.",
  example = 'Rg.search("TODO", "src", { glob = "*.lua", line_number = true })',
  programs = { bin = "rg" },
  notes = {
    "A pattern is a regular expression unless `fixed` is on. In `replace`, `$1` and `$name` are groups and "
      .. "`$$` is a dollar sign. A `glob` that starts with `!` excludes.",
  },
  read_only = { search = {}, files = {} },
  functions = {
    { "search(pattern: list, paths?: words, opts?)", "Prints the matching lines.",
      argv = { OPTIONS, "-e {pattern}", "{paths...}" } },
    { "files(paths?: words, opts?)", "Lists the files that a search would read. It refuses `json`.",
      argv = { OPTIONS, "--files", "{paths...}" },
      prepare = function(_, opts)
        if opts.json then
          raise("Rg.files: json and --files are mutually exclusive")
        end
      end },
    core.raw(OPTIONS),
  },
})
