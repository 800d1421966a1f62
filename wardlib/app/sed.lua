local any_matches = require("wardlib.util.any_matches")
local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local sed_script = require("wardlib.util.wrapper.sed_script")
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

---@param extra string[]
---@return boolean
local function may_hold_script(extra)
  return any_matches(extra, "^[^-]", "^%-%a*[ef]", "^%-%-e", "^%-%-fi", "^%-%-help", "^%-%-version")
end

---@param args table
---@param opts table
local function assemble_script(args, opts)
  if opts.backup_suffix then
    opts.in_place = nil
  end
  if args.pattern then
    args.script = "s/" .. sed_script.escape(args.pattern, true) .. "/" .. sed_script.escape(args.repl, false) .. "/g"
  end
  if args.script then
    opts.expression = opts.expression or {}
    table.insert(opts.expression, args.script)
  elseif not (opts.expression or opts.file or may_hold_script(opts.extra or {})) then
    raise("Sed.run: a script is required: set the option expression or file")
  end
end

local SED = { OPTIONS, "{inputs...}" }

local PRINTS = {
  when = "`sandbox` is on, or the script has no `file` and only commands such as `s`, `p` and `d`",
  judge = function(_, opts)
    return opts.sandbox or not opts.file and sed_script.only_prints(table.concat(opts.expression, "\n"))
  end,
  unless = { "in_place", "backup_suffix" },
}

return core.define({
  name = "Sed",
  summary = "Edits text with sed.",
  example = 'Sed.replace("/usr/local", "/opt", "Makefile")',
  programs = { bin = "sed" },
  notes = {
    "`pattern` and `repl` are in sed's own syntax. Only a `/` or a newline that would end them is escaped for you.",
    "In `repl`, `&` is the match; write `\\&` for the character.",
    "Editing in place replaces a symlink with a file, unless `follow_symlinks` is on. A `*` in a backup's "
      .. "suffix stands for the file's name.",
  },
  read_only = { run = PRINTS, script = PRINTS, replace = PRINTS },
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
