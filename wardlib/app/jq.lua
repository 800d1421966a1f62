local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

---@param name string
---@return wardlib.wrapper.Row
local function bindings(name)
  local flag = "--" .. name
  local map = T.multiple("map", "table<string, any>", function(value, place)
    local words = {}
    for _, entry in ipairs(T.entries(value, place, T.any)) do
      table.move({ flag, entry.key, T.text(entry.value) }, 1, 3, #words + 1, words)
    end
    return words
  end)
  return { name, "{...}", map, shown = flag .. " KEY V", note = "for each entry, sorted by key" }
end

local OPTIONS = {
  title = "OPTIONS",
  { "null_input", "-n" },
  { "raw_input", "-R" },
  { "slurp", "-s" },
  { "compact_output", "-c" },
  { "raw_output", "-r" },
  { "join_output", "-j" },
  { "sort_keys", "-S" },
  { "monochrome_output", "-M" },
  { "color_output", "-C" },
  { "exit_status", "-e" },
  { "ascii_output", "-a" },
  { "tab", "--tab" },
  { "indent", "--indent {}", T.range(0, 7) },
  bindings("arg"),
  bindings("argjson"),
  bindings("slurpfile"),
  bindings("rawfile"),
  core.EXTRA,
  exclusive = { { "color_output", "monochrome_output" } },
}

-- jq 1.6 takes everything after `--` for files, so only a space can keep `-.a` from being read as options.
local FILTER = T.single("str", "string", function(value, name)
  return (T.str.check(value, name):gsub("^%-", " -"))
end)

return core.define({
  name = "Jq",
  summary = "Filters JSON with jq.",
  example = 'Jq.eval(".version", "package.json", { raw_output = true })',
  programs = { bin = "jq" },
  notes = {
    "A filter that starts with `-` gets a space in front, so that jq does not take it for an option.",
    "Map values are turned into text as they are, not encoded: give `argjson` JSON text.",
  },
  types = { filter = FILTER },
  read_only = { eval = {}, eval_file = {}, eval_stdin = {} },
  functions = {
    { "eval(filter: filter = ., inputs?: words, opts?)", "Applies a filter to files, or to stdin.",
      argv = { OPTIONS, "{filter}", "{inputs...}" } },
    { "eval_file(file: str, inputs?: words, opts?)", "Applies the filter in a file.",
      argv = { OPTIONS, "-f {file}", "{inputs...}" } },
    { "eval_stdin(filter: filter = ., data: string, opts?)", "Applies a filter to a string.",
      argv = { OPTIONS, "{filter}" }, stdin = "data" },
    core.raw(OPTIONS),
  },
})
