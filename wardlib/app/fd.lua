local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local T = require("wardlib.util.wrapper.types")

-- The rows end a command with `;`, or fd would hand it the pattern and the paths too. One is enough.
local COMMAND = T.multiple("list", T.list.lua, function(value, name)
  local words = T.list.check(value, name)
  if words[#words] == ";" then
    words[#words] = nil
  end
  return words
end)

local OPTIONS = {
  title = "OPTIONS",
  { "glob", "-g" },
  { "fixed_strings", "-F" },
  { "case_sensitive", "-s" },
  { "ignore_case", "-i" },
  { "hidden", "-H" },
  { "no_ignore", "-I" },
  { "unrestricted", "-u" },
  { "no_ignore_vcs", "--no-ignore-vcs" },
  { "follow", "-L" },
  { "absolute_path", "-a" },
  { "full_path", "-p" },
  { "print0", "-0" },
  { "quiet", "-q" },
  { "show_errors", "--show-errors" },
  { "max_results", "--max-results {}", T.positive },
  { "max_depth", "-d {}", T.count },
  { "min_depth", "--min-depth {}", T.count },
  { "exact_depth", "--exact-depth {}", T.count },
  { "type", "-t {}", T.list },
  { "extension", "-e {}", T.list },
  { "exclude", "-E {}", T.list },
  { "size", "-S {}", T.str },
  { "changed_within", "--changed-within {}", T.str },
  { "changed_before", "--changed-before {}", T.str },
  { "exec", "-x {...} ;", COMMAND },
  { "exec_batch", "-X {...} ;", COMMAND },
  core.EXTRA,
  exclusive = { { "glob", "fixed_strings" }, { "case_sensitive", "ignore_case" }, { "exec", "exec_batch" } },
}

---@param args table
---@param opts table
local function complete_operands(args, opts)
  args.pattern = args.pattern or (opts.glob or opts.fixed_strings) and "" or "."
  operands.mark_files(args.paths, operands.is_option)
end

local SEARCH = { OPTIONS, operands.end_of_options("pattern"), "{pattern}", "{paths...}" }

local LISTS = { unless = { "exec", "exec_batch" } }

return core.define({
  name = "Fd",
  summary = "Finds files with fd.",
  example = 'Fd.search("^test_", "src", { type = "f", extension = "lua" })',
  programs = { bin = "fd" },
  notes = {
    "The pattern that matches everything is `.`, or the empty string with `glob` or `fixed_strings`.",
    'Debian and Ubuntu install the program under another name: set `Fd.bin = "fdfind"`.',
    "A pattern is a regular expression on part of the name, and ignores case unless it has a capital. fd "
      .. "replaces `{}`, `{/}` and `{.}` in the words of `exec` and `exec_batch`.",
  },
  read_only = { search = LISTS, all = LISTS },
  functions = {
    { "search(pattern?: string, paths?: list, opts?)", "Finds the names that match; without a pattern, all.",
      argv = SEARCH, prepare = complete_operands },
    { "all(paths?: list, opts?)", "Finds everything.", argv = SEARCH, prepare = complete_operands },
    core.raw(OPTIONS),
  },
})
