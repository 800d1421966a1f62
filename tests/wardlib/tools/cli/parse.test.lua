local cli = require("wardlib.tools.cli")

local t = require("wardlib.test.tinytest").new({ name = "tools.cli parsing" })

local function parse(spec, line, opts)
  local argv = {}
  for word in line:gmatch("%S+") do
    table.insert(argv, word)
  end
  spec.name = "x"
  return select(2, cli.new(spec):parse(argv, opts))
end

local function refused(spec, line, code, message, token, opts)
  local failure = parse(spec, line, opts)
  t:deep_eq({ failure.code, failure.message, failure.token }, { code, message, token })
end

local BASIC = {
  options = {
    { id = "force", short = "f", long = "force", negatable = true, repeatable = false },
    { id = "v", short = "v", long = "verbose", kind = "count", default = 1, max_count = 4 },
    { id = "name", short = "n", long = "name", kind = "value" },
    { id = "inc", short = "I", kind = "values", repeatable = false },
    { id = "cache", long = "no-cache" },
  },
  positionals = { { id = "src", metavar = "SRC" }, { id = "dst", metavar = "DST", kind = "values" } },
}

t:test("an empty line gives the defaults", function()
  t:deep_eq(parse(BASIC, ""), {
    values = { force = false, v = 1, inc = {}, cache = false, __help = false },
    positionals = { dst = {} }, rest = {}, argv0 = "x",
  })
end)

t:test("options and positionals mix", function()
  local result = parse(BASIC, "-vvfIa,b - -I c --no-cache --name=a=b -- --")
  t:deep_eq(result.values, { force = true, v = 3, inc = { "a,b", "c" }, name = "a=b", cache = true, __help = false })
  t:deep_eq(result.positionals, { src = "-", dst = { "--" } })
  for line, name in pairs({ ["--name="] = "", ["-n=v"] = "=v", ["-n --"] = "--", ["-na --name --help"] = "--help" }) do
    t:eq(parse(BASIC, line).values.name, name)
  end
end)

t:test("argv: index 0, start_index, stringified items and the global", function()
  local parser = cli.new({ name = "x", positionals = { { id = "a", metavar = "A" } } })
  local _, result = parser:parse({ [0] = "prog", "skipped", 5 }, { start_index = 2 })
  t:deep_eq({ result.argv0, result.positionals.a }, { "prog", "5" })
  t:raises(function() parser:parse("a") end, "argv must be a table")
  local real = arg
  rawset(_G, "arg", { "global" })
  _, result = parser:parse()
  rawset(_G, "arg", real)
  t:eq(result.positionals.a, "global")
end)

t:test("mistakes on the line", function()
  refused(BASIC, "--nmae=1", "unknown_option", "unknown option: --nmae (did you mean --name?)", "--nmae=1")
  refused(BASIC, "--no-forc", "unknown_option", "unknown option: --no-forc (did you mean --no-force?)", "--no-forc")
  refused(BASIC, "--no-force=1", "unknown_option", "unknown option: --no-force=1 (did you mean --no-force?)",
    "--no-force=1")
  refused(BASIC, "--verb", "unknown_option", "unknown option: --verb", "--verb")
  refused(BASIC, "-v5", "unknown_option", "unknown option: -5", "-5")
  refused(BASIC, "-é", "unknown_option", "unknown option: -é", "-é")
  refused(BASIC, "-vn", "missing_value", "missing value for option: -n", "-n")
  refused(BASIC, "-f --no-force", "option_repeated", "option may not be repeated: --force", "--no-force")
  refused(BASIC, "-vvvv", "too_many_occurrences", "too many occurrences of option: --verbose", "-v")
  refused(BASIC, "a b c", "too_many_positionals", "too many positional arguments: c", "c")
  t:eq(parse(BASIC, "-z").text,
    "unknown option: -z\n\nUsage: x [OPTIONS] [SRC] [DST]\n\nRun with --help for more information.\n")
  local tie = { options = { { id = "b", long = "xb" }, { id = "a", long = "xa" } } }
  t:assert_contains(parse(tie, "--xc").message, "did you mean --xb?")
end)

t:test("a flag takes only a value that plainly means true", function()
  t:eq(parse(BASIC, "--force=YES").values.force, true)
  for _, line in ipairs({ "--force=no", "--force=", "--verbose=3", "--help=false" }) do
    t:deep_eq({ parse(BASIC, line).code, parse(BASIC, line).token }, { "invalid_value", line })
  end
end)

t:test("types", function()
  local function typed(name)
    return { options = { { id = "n", long = "n", kind = "value", type = name, choices = { "a", "b" } } } }
  end
  t:deep_eq({ parse(typed("number"), "--n -2.5").values.n, parse(typed("enum"), "--n b").values.n }, { -2.5, "b" })
  for text, shown in pairs({ ["3.0"] = "3", ["1e3"] = "1000", ["0x10"] = "16", ["7814037167"] = "7814037167" }) do
    t:eq(tostring(parse(typed("int"), "--n " .. text).values.n), shown)
  end
  for _, text in ipairs({ "1.5", "1e999", "x", "9223372036854775808", "0xffffffffffffffff", "9007199254740993.0" }) do
    refused(typed("int"), "--n " .. text, "invalid_value", "expected an integer", "--n")
  end
  refused(typed("number"), "--n=x", "invalid_value", "expected a number", "--n=x")
  refused(typed("enum"), "--n=A", "invalid_value", "expected one of: a, b", "--n=A")
  refused(typed("odd"), "--n=1", "invalid_value", "unknown type: odd", "--n=1")
  t:match(parse(typed("int"), "--n=x").text, "^invalid value for option %-%-n: expected an integer\n\nUsage")
end)

t:test("positionals: variadic, typed, with defaults", function()
  local spec = {
    positionals = {
      { id = "a", metavar = "A", default = "d" },
      { id = "ns", metavar = "N", type = "int", variadic = true, default = { 9 } },
    },
  }
  t:deep_eq(parse(spec, "").positionals, { a = "d", ns = { 9 } })
  t:deep_eq(parse(spec, "x 1 -- -2").positionals, { a = "x", ns = { 1, -2 } })
  t:match(parse(spec, "x y").text, "^invalid value for argument N: ")
end)

t:test("allow_unknown and stop_at_first_positional", function()
  t:deep_eq(parse(BASIC, "--x=1 -yfz a b c", { allow_unknown = true }).rest, { "--x=1", "-y", "-z", "c" })
  local result = parse(BASIC, "-v a -f", { stop_at_first_positional = true })
  t:deep_eq({ result.values.v, result.positionals }, { 2, { src = "a", dst = { "-f" } } })
end)

local TREE = {
  options = { { id = "top", short = "t", required = true, kind = "value", default = "no help" } },
  subcommands = {
    {
      name = "rm", aliases = { "del" }, options = { { id = "r", short = "r" } },
      subcommands = { { name = "all", positionals = { { id = "p", metavar = "P", required = true } } } },
    },
  },
}

t:test("subcommands nest and own all later words", function()
  local result = parse(TREE, "-t1 del -r all p")
  t:deep_eq({ result.cmd.name, result.cmd.path, result.cmd.values.r }, { "all", { "rm", "all" }, true })
  t:deep_eq(result.cmd.cmd,
    { name = "all", path = { "all" }, values = { __help = false }, positionals = { p = "p" }, rest = {} })
  t:eq(parse(TREE, "-t1").cmd, nil)
  t:assert_contains(parse(TREE, "rm -t1").text, "unknown option: -t\n\nUsage: x rm [OPTIONS] <COMMAND>\n")
  refused(TREE, "rn", "unknown_command", "unknown command: rn (did you mean 'rm'?)", "rn", { allow_unknown = true })
  refused(TREE, "-- rm", "too_many_positionals", "too many positional arguments: rm", "rm")
end)

t:test("final checks: a subcommand's first, then required, mutex, one_of", function()
  refused(TREE, "rm all", "missing_required", "missing required positional: P", "P")
  refused(TREE, "rm all p", "missing_required", "missing required option: -t", "-t")
  local spec = {
    options = { { id = "a", long = "a", negatable = true }, { id = "b", short = "b" }, { id = "c", short = "c" },
      { id = "d" } },
    constraints = { mutex = { { "a", "b" } }, one_of = { { "c", "d" } } },
  }
  refused(spec, "-b --no-a", "mutually_exclusive", "options are mutually exclusive: --a, -b", "--a")
  refused(spec, "-b", "missing_one_of", "missing one of: -c, d", "-c")
  t:eq(parse(spec, "-bc").values.c, true)
end)

t:test("validators", function()
  local function validating(validate)
    return { options = { { id = "n", short = "n", kind = "value", type = "int", default = 0, validate = validate } } }
  end
  t:eq(parse(validating(function(n) assert(n == 1) end), "-n1").values.n, 1)
  t:eq(parse(validating(error), "").values.n, 0)
  refused(validating(function() return false end), "-n1", "invalid_value", "validation failed", "-n")
  refused(validating(function() return nil, "why" end), "-n1", "invalid_value", "why", "-n")
  refused(validating(function() error("oops", 0) end), "-n1", "invalid_value", "validator raised error: oops", "-n")
end)

t:test("callbacks come in order, with one state a level", function()
  local log, states = {}, {}
  local function on(value, event, state)
    table.insert(log, { "on", value, event })
    t:eq(state, states[1])
  end
  local spec = {
    options = { { id = "a", long = "a", negatable = true, on = on },
      { id = "n", long = "n", kind = "value", type = "int" } },
    positionals = { { id = "p", metavar = "P", on = on } },
    subcommands = { { name = "s", aliases = "t" } },
  }
  local function on_event(event, state)
    table.insert(log, event)
    table.insert(states, state)
    return event.type == "option" or event.type == "positional" or error("discarded")
  end
  t:eq(parse(spec, "--no-a --n=07 w more -z t -h", { on_event = on_event, allow_unknown = true }).code, "help")
  t:deep_eq(log, {
    { type = "option", id = "a", value = false, token = "--no-a", raw = false },
    { "on", false, { type = "option", id = "a", token = "--no-a" } },
    { type = "option", id = "n", value = 7, token = "--n", raw = "07" },
    { type = "positional", id = "p", value = "w", raw = "w", index = 1 },
    { "on", "w", { type = "positional", id = "p", index = 1 } },
    { type = "rest", token = "more" },
    { type = "unknown", token = "-z" },
    { type = "command", name = "s", path = { "s" }, token = "t", alias = "t" },
    { type = "help" },
  })
  t:deep_eq({ states[1].on_event, states[1].parser.spec.name, states[#states].parser.spec.name },
    { on_event, "x", "s" })
end)

t:test("on_event can stop the parse; an error in `on` escapes", function()
  refused(BASIC, "--name=a", "callback_error", "stopped", "--name=a", { on_event = function() return false end })
  refused(BASIC, "a", "callback_error", "why", "a", { on_event = function() return nil, "why" end })
  refused(BASIC, "-f", "callback_error", "oops", "-f", { on_event = function() error("oops", 0) end })
  t:raises(function() parse({ options = { { id = "a", short = "a", on = function() error("out") end } } }, "-a") end,
    "out")
end)

return t
