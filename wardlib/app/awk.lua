local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local T = require("wardlib.util.wrapper.types")

---@param value any
---@param name string
---@return string[]
local function plain_array(value, name)
  if type(value) ~= "table" or select(2, T.extent(value)) then
    T.mismatch(name, "an array with no other keys", value)
  end
  return T.items(value, name, T.str)
end

local SOURCES = T.multiple("list", T.list.lua, function(value, name)
  return T.list.check(type(value) == "table" and plain_array(value, name) or value, name)
end)

local INPUTS = T.multiple("string or array of str", T.list.lua, function(value, name)
  return type(value) == "string" and { value } or plain_array(value, name)
end)

local ASSIGNMENTS = T.multiple("array of `K=V`, or map", "string[]|table<string, any>", function(value, name)
  if type(value) == "table" and value[1] ~= nil then
    return plain_array(value, name)
  end
  local words = {}
  for index, entry in ipairs(T.entries(value, name, T.str)) do
    words[index] = entry.key .. "=" .. T.text(entry.value)
  end
  return words
end)

local FILE_OR_TRUE = T.true_or(T.str)

local OPTIONS = {
  title = "OPTIONS",
  core.EXTRA,
  { "posix", "--posix" },
  { "traditional", "--traditional" },
  { "lint", "--lint" },
  { "interval", "--re-interval" },
  { "bignum", "--bignum" },
  { "sandbox", "--sandbox" },
  { "csv", "--csv", note = "from gawk 5.3 on" },
  { "optimize", "--optimize" },
  { "ignore_case", "-v IGNORECASE=1" },
  { "characters_as_bytes", "--characters-as-bytes" },
  { "use_lc_numeric", "--use-lc-numeric" },
  { "debug", "--debug={}", FILE_OR_TRUE, bare = "--debug" },
  { "profile", "--profile={}", FILE_OR_TRUE, bare = "--profile" },
  { "pretty_print", "--pretty-print={}", FILE_OR_TRUE, bare = "--pretty-print" },
  { "dump_variables", "--dump-variables={}", FILE_OR_TRUE, bare = "--dump-variables" },
  { "field_sep", "-F {}", T.string },
  { "includes", "-i {}", T.list },
  { "vars", "-v {}", ASSIGNMENTS, note = "a map is sorted by key" },
}

local ASSIGNS = { title = "ASSIGNS", { "assigns", "{...}", ASSIGNMENTS, note = "a map is sorted by key" } }

---@param word string
---@return boolean
local function is_misread(word)
  return operands.is_option(word) or word:find("^[%a_][%w_]*=") ~= nil
end

---@param args table
local function mark_operands(args)
  operands.mark_files(args.inputs, is_misread)
  args.program = args.program and args.program:gsub("^%-", " -")
end

-- Every way in which a program can write, run or connect holds one of these. `>` before any `print` only compares.
local REACHING_OUT = { "print.*>", "|", "system", "getline", "ARGV", "@", "\\\r?\n" }

---@param args table
---@param opts table
---@return boolean
local function only_prints(args, opts)
  if table.concat(args.inputs or {}):find("/inet", 1, true) then
    return false
  elseif opts.sandbox or args.scripts or opts.includes then
    return opts.sandbox == true
  end
  local text = (args.program or table.concat(args.programs, "\n")):gsub("||", " ")
  for _, sign in ipairs(REACHING_OUT) do
    if text:find(sign) then
      return false
    end
  end
  return true
end

local WRITING = { "debug", "profile", "pretty_print", "dump_variables" }

local PRINTS = {
  when = "`sandbox` is on, or the program has no `includes`, `system`, `getline`, `ARGV`, `@`, pipe, "
    .. "or `>` after a `print`",
  judge = only_prints,
  unless = WRITING,
}

local SANDBOXED = { with = { "sandbox" }, judge = only_prints, unless = WRITING }

return core.define({
  name = "Awk",
  summary = "Runs awk programs.",
  example = [[Awk.eval("{ print $1 }", "/etc/passwd", { field_sep = ":" })]],
  programs = { bin = "awk" },
  notes = {
    "The long options, `ignore_case`, `includes` and `source` need GNU awk.",
    "awk takes an input such as `year=2024.csv` for an assignment, so it gets `./` in front [if it is a "
      .. "file](README.md#names-that-programs-misread). Give assignments in `assigns`. The input `-` is stdin.",
    "awk reads backslash escapes in `vars`, `assigns` and `field_sep`, and a `field_sep` of several "
      .. "characters is a regular expression. To pass text unchanged, set a variable with the command's `env` and "
      .. "read `ENVIRON`.",
  },
  types = { sources = SOURCES, inputs = INPUTS, strings = T.multiple("array of str", "string[]", plain_array) },
  read_only = { eval = PRINTS, source = PRINTS, file = SANDBOXED },
  functions = {
    { "eval(program: str, inputs?: inputs, opts?)", "Runs a program given as text.",
      argv = { OPTIONS, "{program}", ASSIGNS, "{inputs...}" }, prepare = mark_operands },
    { "source(programs: sources, inputs?: inputs, opts?)", "Runs several texts as one program.",
      argv = { OPTIONS, "-e {programs}", ASSIGNS, "{inputs...}" }, prepare = mark_operands },
    { "file(scripts: sources, inputs?: inputs, opts?)", "Runs programs from files.",
      argv = { OPTIONS, "-f {scripts}", ASSIGNS, "{inputs...}" }, prepare = mark_operands },
    { "cmd(argv?: strings)", "Passes `argv` on as it is.", argv = { "{argv...}" } },
  },
})
