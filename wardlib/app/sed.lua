local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "extended", "-E" },
  { "quiet", "-n" },
  { "null_data", "-z" },
  { "follow_symlinks", "--follow-symlinks" },
  { "posix", "--posix" },
  { "sandbox", "--sandbox" },
  { "in_place", "-i{}", T.true_or(T.word), bare = "-i", note = "a word is the suffix of a backup" },
  { "backup_suffix", "-i{}", T.word, note = "replaces `in_place`" },
  { "expression", "-e {}", T.list },
  { "file", "-f {}", T.words },
  core.EXTRA,
}

---Where the bracket expression that opens at `first` closes, if it does.
---@param regex string
---@param first integer
---@return integer?
local function bracket_end(regex, first)
  local at = regex:match("^%[%^?%]?()", first)
  while at <= #regex and regex:sub(at, at) ~= "]" do
    at = regex:match("^%[:%a+:%]()", at) or regex:match("^%[[.=].[.=]%]()", at) or at + 1
  end
  return at <= #regex and at or nil
end

---Escapes the slashes that would end one side of an `s` command. A slash in a bracket expression does not,
---and a backslash there would become a member of the set.
---@param text string
---@param is_regex boolean
---@return string
local function escape_slashes(text, is_regex)
  local pieces, at, may_bracket = {}, 1, is_regex
  while at <= #text do
    local char, last = text:sub(at, at), at
    if char == "\\" then
      last = at + 1
    elseif char == "[" and may_bracket then
      may_bracket = bracket_end(text, at)
      last = may_bracket or at
    end
    pieces[#pieces + 1] = char == "/" and "\\/" or text:sub(at, last)
    at = last + 1
  end
  return table.concat(pieces)
end

---@param extra string[]
---@return boolean
local function may_hold_script(extra)
  for _, word in ipairs(extra) do
    for _, start in ipairs({ "^[^-]", "^%-%a*[ef]", "^%-%-e", "^%-%-fi", "^%-%-help", "^%-%-version" }) do
      if word:find(start) then
        return true
      end
    end
  end
  return false
end

---@param args table
---@param opts table
local function assemble_script(args, opts)
  if opts.backup_suffix then
    opts.in_place = nil
  end
  if args.pattern then
    args.script = "s/" .. escape_slashes(args.pattern, true) .. "/" .. escape_slashes(args.repl, false) .. "/g"
  end
  if args.script then
    opts.expression = opts.expression or {}
    table.insert(opts.expression, args.script)
  elseif not (opts.expression or opts.file or may_hold_script(opts.extra or {})) then
    raise("Sed.run: a script is required: set the option expression or file")
  end
end

local SED = { OPTIONS, "{inputs...}" }

return core.define({
  name = "Sed",
  summary = "Edits text with sed.",
  example = 'Sed.replace("/usr/local", "/opt", "Makefile")',
  programs = { bin = "sed" },
  notes = {
    "`pattern` and `repl` are in sed's own syntax. Only a `/` that would end them early is escaped for you.",
  },
  functions = {
    { "run(inputs?: words, opts?)", "Runs the script that `expression`, `file` or `extra` gives. One must.",
      argv = SED, prepare = assemble_script },
    { "script(script: str, inputs?: words, opts?)", "Runs `script` as the last `expression`.",
      argv = SED, prepare = assemble_script },
    { "replace(pattern: str, repl: str, inputs?: words, opts?)", "Runs `s/pattern/repl/g` as the last `expression`.",
      argv = SED, prepare = assemble_script },
    { "inplace_replace(pattern: str, repl: str, inputs?: words, backup_suffix?: word, opts?)",
      "Like `replace`, but changes the files.",
      argv = SED, prepare = assemble_script, set = { in_place = true }, from = { in_place = "backup_suffix" } },
  },
})
