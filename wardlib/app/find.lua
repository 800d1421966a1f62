local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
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

local ALTERNATIVES = { ["-o"] = true, ["-or"] = true, [","] = true }
local NESTING = { ["("] = 1, [")"] = -1 }

-- These steer the walk, or add no test of their own.
local NOT_TESTS = {
  follow_mode = true, extra = true, maxdepth = true, mindepth = true, xdev = true, depth = true, extra_expr = true,
  print0 = true,
}

local CHANGING = {
  ["-delete"] = true, ["-exec"] = true, ["-execdir"] = true, ["-ok"] = true, ["-okdir"] = true, ["-fls"] = true,
  ["-fprint"] = true, ["-fprint0"] = true, ["-fprintf"] = true,
}

---@param first string[]
---@param second string[]
---@return string[]
local function joined(first, second)
  return table.move(second, 1, #second, #first + 1, table.move(first, 1, #first, 1, {}))
end

---@param words string[]
---@param set table<string, boolean>
---@return boolean
local function holds_any(words, set)
  for _, word in ipairs(words) do
    if set[word] then
      return true
    end
  end
  return false
end

---@param words string[]
---@return string[]
local function in_parentheses(words)
  return joined(joined({ "(" }, words), { ")" })
end

---`-o` binds less tightly than the "and" between tests, so those before the words would hold for one branch only.
---Words that start with `-o` or `-prune` continue the tests, and mean just that.
---@param words string[]
---@return boolean
local function would_drop_tests(words)
  local depth, has_alternatives = 0, false
  for index, word in ipairs(words) do
    local is_value = (words[index - 1] or ""):find("^%-i?name$") or (words[index - 1] or ""):find("^%-i?path$")
    depth = depth + (not is_value and NESTING[word] or 0)
    has_alternatives = has_alternatives or depth == 0 and ALTERNATIVES[word] == true
  end
  return has_alternatives and not ALTERNATIVES[words[1]] and words[1] ~= "-prune"
end

---@param opts table
---@return boolean
local function has_tests(opts)
  for name in pairs(opts) do
    if not NOT_TESTS[name] then
      return true
    end
  end
  return false
end

local EXPRESSION = {
  shown = "[<extra_expr>...] [<expr>...] [-print0]",
  words = function(args, opts)
    local words = joined(opts.extra_expr or {}, args.expr or {})
    if opts.type and not opts.type:find("d") and holds_any(words, { ["-prune"] = true }) then
      raise("Find: with type '" .. opts.type .. "' no directory reaches -prune; put -type in the expression, after -o")
    end
    if opts.print0 then
      return joined(#words > 0 and in_parentheses(words) or {}, { "-print0" })
    end
    return has_tests(opts) and would_drop_tests(words) and in_parentheses(words) or words
  end,
}

local LISTS = {
  when = "the expression has no action that deletes, runs a program or writes a file",
  judge = function(args, opts) return not holds_any(joined(opts.extra_expr or {}, args.expr or {}), CHANGING) end,
}

local SEARCH = { START, "-- {paths...}", TESTS, EXPRESSION }

return core.define({
  name = "Find",
  summary = "Finds files with find.",
  example = 'Find.search("/var/log", { type = "f", name = "*.gz" })',
  programs = { bin = "find" },
  notes = {
    "A path that find would take for part of the expression, such as `-name`, is written as `./-name`.",
    "The tests hold for the whole expression: one with `-o` or `,` is put in parentheses after them. An "
      .. "expression that starts with `-o` or `-prune` continues the tests instead.",
    "`-prune` sees only what passes the tests, so with a `type` that leaves out directories it raises.",
    "`name` and `path` are globs. `size` rounds up, so `-1M` matches only empty files.",
  },
  types = { paths = T.list_of("list", START_POINT) },
  read_only = { run = LISTS, search = LISTS },
  functions = {
    { "run(paths: paths = ., expr?: list, opts?)", "Searches with the tests and an expression.", argv = SEARCH },
    { "search(paths: paths = ., opts?)", "Searches with the tests.", argv = SEARCH },
    core.raw(START),
  },
})
