local cli = require("wardlib.tools.cli")

local t = require("wardlib.test.tinytest").new({ name = "tools.cli help" })

local pk = cli.new({
  name = "pk", summary = "Pack things", version = 2,
  options = {
    { id = "q", short = "q", long = "quiet", negatable = true, help = "Say less" },
    {
      id = "level", long = "level", kind = "value", metavar = "N", default = 3,
      help = "How hard to squeeze the files before they get written",
    },
  },
  positionals = { { id = "files", metavar = "FILE", variadic = true, help = "Inputs" } },
  subcommands = { { name = "list", summary = "Show contents", aliases = "ls" }, { name = "rm" } },
  examples = { "pk a.txt", { cmd = "pk list", desc = "Peek inside" }, 7 },
})

t:test("the layout of every block", function()
  t:eq(pk:help({ width = 70 }), [[
pk - Pack things

Usage: pk [OPTIONS] <COMMAND> [FILE...]

Options:
  -q, --quiet, --no-quiet  Say less
  --level N                How hard to squeeze the files before they
                           get written (default: 3)
  -h, --help               Show this help and exit

Arguments:
  FILE...  Inputs

Commands:
  list  Show contents (aliases: ls)
  rm

Run 'pk <command> --help' for more information.

Examples:
  pk a.txt
  pk list   Peek inside
]])
end)

t:test("groups, defaults, paragraphs and over-wide cells", function()
  local parser = cli.new({
    name = "x", description = "  one   two three four five six\n\nseven\n", epilog = "Bye",
    options = {
      { id = "a", short = "a", default = false, group = "G", help = "first\n\nsecond" },
      { id = "w", long = ("w"):rep(32), group = "G", help = "wide" },
      { id = "b", short = "b", kind = "values", default = { "p", 2 }, group = "G" },
    },
    positionals = { { id = "p", metavar = "P", required = true } },
    examples = { { "x 1", "Once" } },
  }, { auto_version = true })
  t:eq(parser:help({ width = 1 }), [[
x

Usage: x [OPTIONS] P

one two three four
five six

seven

G:
  -a                                first

                                    second (default:
                                    false)
  --wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww  wide
  -b VALUE                            (default: [p, 2])

Common options:
  -h, --help     Show this help and
                 exit
  -V, --version  Show version and
                 exit

Arguments:
  P

Examples:
  x 1  Once

Bye
]])
  local short = parser:help({ include_description = false, include_defaults = false })
  t:falsy(short:find("seven") or short:find("default"))
end)

t:test("--help returns the text of its level, with inherited examples", function()
  t:deep_eq({ pk:parse({ "-qh", "--bogus" }) },
    { false, { code = "help", message = "help requested", token = "-h", text = pk:help() } })
  t:match(select(2, pk:parse({ "ls", "--help" })).text, "^pk list %- Show contents\n\nUsage: pk list .*Peek inside\n$")
end)

t:test("versions", function()
  t:deep_eq({ pk:version(), cli.new({ name = "x" }):version() }, { "pk 2\n", "x\n" })
  local parser = cli.new({ name = "x", version = "1.0", subcommands = { { name = "s" } } }, { auto_version = true })
  t:deep_eq(select(2, parser:parse({ "s", "-V" })),
    { code = "version", message = "version requested", token = "-V", text = "x s 1.0\n" })
end)

t:test("the automatic option takes whichever of its names is free", function()
  local host = cli.new({ name = "x", options = { { id = "host", short = "h" } } })
  t:deep_eq({ select(2, host:parse({ "--help" })).code, select(2, host:parse({ "-h" })).values.host }, { "help", true })
  local own = cli.new({ name = "x", options = { { id = "own", long = "help" } } })
  t:deep_eq({ select(2, own:parse({ "-h" })).code, (own:parse({ "--help" })) }, { "help", true })
  t:eq(cli.new({ name = "x" }, { auto_help = false }):help(), "x\n\nUsage: x\n")
end)

return t
