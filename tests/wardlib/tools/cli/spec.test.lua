local cli = require("wardlib.tools.cli")

local t = require("wardlib.test.tinytest").new({ name = "tools.cli specs" })

local function refuses(cases, to_spec)
  for _, case in ipairs(cases) do
    local spec = to_spec({ table.unpack(case, 2) })
    spec.name = spec.name or "x"
    t:eq(t:raises(function() cli.new(spec) end):match("spec%.test%.lua:%d+: (.*)"), case[1])
  end
end

t:test("mistakes at the top of a spec", function()
  t:raises(cli.new, "spec must be a table")
  refuses({
    { "spec.name must be a non-empty string", { name = "" } },
    { "spec.epilog must be a string", { epilog = 1 } },
    { "spec.examples must be a table", { examples = 1 } },
    { "spec.options must be a table", { options = 1 } },
    { "spec.positionals must be a table", { positionals = 1 } },
    { "spec.constraints must be a table", { constraints = 1 } },
    { "spec.subcommands must be a table", { subcommands = 1 } },
  }, function(items) return items[1] end)
end)

t:test("mistakes in options", function()
  refuses({
    { "option spec must be a table", 1 },
    { "option.id must be a non-empty string", {} },
    { "option.long must be a non-empty string", { id = "a", long = "" } },
    { "option.short must be a non-empty string", { id = "a", short = 1 } },
    { "option.metavar must be a non-empty string", { id = "a", metavar = "" } },
    { "duplicate option id: a", { id = "a" }, { id = "a" } },
    { "duplicate --l", { id = "a", long = "l" }, { id = "b", long = "l" } },
    { "duplicate -s", { id = "a", short = "s" }, { id = "b", short = "s" } },
    { "option.kind invalid: odd", { id = "a", kind = "odd" } },
    { "option.negatable is only valid for kind='flag'", { id = "a", kind = "count", negatable = true } },
    { "negatable flag requires option.long", { id = "a", negatable = true } },
    { "option.max_count is only valid for kind='count'", { id = "a", max_count = 1 } },
    { "option.max_count must be a non-negative integer", { id = "a", kind = "count", max_count = -1 } },
    { "option.validate must be a function", { id = "a", validate = 1 } },
    { "option.long must not contain spaces", { id = "a", long = "a b" } },
    { "option.short must be a single letter", { id = "a", short = "ab" } },
    { "option.short must not be '-'", { id = "a", short = "-" } },
    { "enum option must define choices", { id = "a", kind = "value", type = "enum" } },
  }, function(items) return { options = items } end)
end)

t:test("mistakes in positionals", function()
  refuses({
    { "positional spec must be a table", 1 },
    { "positional.id must be a non-empty string", {} },
    { "positional.metavar must be a non-empty string", { id = "a" } },
    { "positional.kind must be 'value' or 'values'", { id = "a", metavar = "A", kind = "flag" } },
    { "variadic positional must be the last positional", { id = "a", metavar = "A", variadic = true }, {} },
    { "positional.validate must be a function", { id = "a", metavar = "A", validate = 1 } },
  }, function(items) return { positionals = items } end)
end)

t:test("mistakes in constraints", function()
  refuses({
    { "spec.constraints.mutex must be a table", { mutex = 1 } },
    { "spec.constraints.one_of group must be a table", { one_of = { "a" } } },
    { "spec.constraints.mutex group must have at least 2 items", { mutex = { { "a" } } } },
    { "spec.constraints.one_of group must have at least 1 items", { one_of = { {} } } },
    { "constraint option id must be a non-empty string", { one_of = { { 1 } } } },
    { "duplicate option id in constraints group: a", { mutex = { { "a", "a" } } } },
    { "unknown option id in constraints: b", { mutex = { { "a", "b" } } } },
  }, function(items) return { options = { { id = "a" } }, constraints = items[1] } end)
end)

t:test("mistakes in subcommands", function()
  refuses({
    { "subcommand spec must be a table", 1 },
    { "subcommand.name must be a non-empty string", {} },
    { "subcommand.aliases must be a non-empty string", { name = "a", aliases = "" } },
    { "subcommand.aliases must be a string or a table", { name = "a", aliases = 1 } },
    { "subcommand.alias must not contain spaces: b c", { name = "a", aliases = "b c" } },
    { "subcommand.alias must not equal command name: a", { name = "a", aliases = "a" } },
    { "duplicate alias in subcommand a: b", { name = "a", aliases = { "b", "b" } } },
    { "duplicate subcommand: a", { name = "a" }, { name = "a" } },
    { "duplicate subcommand/alias: a", { name = "a" }, { name = "b", aliases = "a" } },
    { "option.id must be a non-empty string", { name = "a", options = { {} } } },
  }, function(items) return { subcommands = items } end)
end)

t:test("the caller's spec and the globals are left alone", function()
  local function build()
    return {
      name = "x",
      options = { { id = "i", short = "i", kind = "values", default = { "a" } } },
      subcommands = { { name = "s", aliases = "t" } },
    }
  end
  local spec = build()
  local parser = cli.new(spec)
  for _ = 1, 2 do
    t:deep_eq(select(2, parser:parse({ "-ib", "t" })).values.i, { "a", "b" })
  end
  t:deep_eq(spec, build())
  t:deep_eq({ parser.spec.options[1].metavar, parser.spec.positionals, rawget(_G, "_") }, { "VALUE", {} })
end)

return t
