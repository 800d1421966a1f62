local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

-- Even after `--`, find takes such a word for the start of the expression.
local START_POINT = T.single("str", "string", function(value, name)
  local path = T.str.check(value, name)
  return (path:sub(1, 1) == "-" or path == "!" or path == "(") and "./" .. path or path
end)

local START = { title = "START", { "follow_mode", "-{}", T.one_of("P", "L", "H") }, core.EXTRA }

local TESTS = {
  title = "TESTS",
  { "maxdepth", "-maxdepth {}", T.count },
  { "mindepth", "-mindepth {}", T.count },
  { "xdev", "-xdev" },
  { "depth", "-depth" },
  { "type", "-type {}", T.str },
  { "name", "-name {}", T.str },
  { "iname", "-iname {}", T.str },
  { "path", "-path {}", T.str },
  { "ipath", "-ipath {}", T.str },
  { "regex", "-regex {}", T.str },
  { "iregex", "-iregex {}", T.str },
  { "size", "-size {}", T.str },
  { "user", "-user {}", T.str },
  { "group", "-group {}", T.str },
  { "perm", "-perm {}", T.str },
  { "mtime", "-mtime {}", T.int, note = "for `+N` use `extra_expr`" },
  { "atime", "-atime {}", T.int },
  { "ctime", "-ctime {}", T.int },
  { "newer", "-newer {}", T.str },
  { "empty", "-empty" },
  { "readable", "-readable" },
  { "writable", "-writable" },
  { "executable", "-executable" },
  { "extra_expr", "", T.array, note = "further words of the expression" },
  { "print0", "", note = "`-print0` last, with `extra_expr` and `expr` in parentheses before it" },
}

local EXPRESSION = {
  shown = "[<extra_expr>...] [<expr>...] [-print0]",
  words = function(args, opts)
    local words, expr = opts.extra_expr or {}, args.expr or {}
    table.move(expr, 1, #expr, #words + 1, words)
    if opts.print0 then
      if #words > 0 then
        table.insert(words, 1, "(")
        words[#words + 1] = ")"
      end
      words[#words + 1] = "-print0"
    end
    return words
  end,
}

local SEARCH = { START, "-- {paths...}", TESTS, EXPRESSION }

return core.define({
  name = "Find",
  summary = "Finds files with find.",
  example = 'Find.search("/var/log", { type = "f", name = "*.gz" })',
  programs = { bin = "find" },
  notes = { "A path that find would take for part of the expression, such as `-name`, is written as `./-name`." },
  types = { paths = T.list_of("list", START_POINT) },
  functions = {
    { "run(paths: paths = ., expr?: list, opts?)", "Searches with the tests and an expression.", argv = SEARCH },
    { "search(paths: paths = ., opts?)", "Searches with the tests.", argv = SEARCH },
    core.raw(START),
  },
})
