-- Builds a command-line parser from a table. It never prints or exits.

local check_spec = require("wardlib.tools.cli.spec")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local parse = require("wardlib.tools.cli.parse")

---The parser of one command level.
---@class cli.Parser
---@field spec cli.Spec
---@field name string the whole chain, such as "pk list"
---@field by_id table<string, cli.Option>
---@field by_long table<string, cli.Option>
---@field by_short table<string, cli.Option>
---@field commands table<string, cli.Parser> by name and by alias
local Parser = {}
Parser.__index = Parser

---@class cli.ParseOptions
---@field start_index? integer
---@field allow_unknown? boolean
---@field stop_at_first_positional? boolean
---@field on_event? fun(event: table, state: table): any

---@param argv? any[] default: the global `arg`
---@param opts? cli.ParseOptions
---@return boolean ok
---@return cli.Result|cli.Error
function Parser:parse(argv, opts)
  argv = expect.optional(argv, "table", "argv must be a table") or arg or {}
  opts = expect.optional(opts, "table", "opts must be a table") or {}
  known_options("Parser:parse", opts, "start_index allow_unknown stop_at_first_positional on_event")
  expect.optional(opts.on_event, "function", "opts.on_event must be a function")
  local start = expect.integer(opts.start_index or 1, "opts.start_index must be an integer")
  local words = {}
  for index = start, #argv do
    words[#words + 1] = tostring(argv[index])
  end
  local result, failure = parse(self, words, opts)
  if not result then
    return false, failure
  end
  result.argv0 = argv[0] or self.spec.name
  return true, result
end

-- Most runs show no help, and so do not load it.
for method, name in pairs({ usage = "usage", help = "full" }) do
  Parser[method] = function(...)
    return require("wardlib.tools.cli.help")[name](...)
  end
end

---@return string
function Parser:version()
  return self.name .. (self.spec.version ~= nil and " " .. tostring(self.spec.version) or "") .. "\n"
end

---@param spec cli.Spec
---@param name string
---@return cli.Parser
local function new_parser(spec, name)
  local parser = { spec = spec, name = name, by_id = {}, by_long = {}, by_short = {}, commands = {} }
  for _, option in ipairs(spec.options) do
    parser.by_id[option.id] = option
    if option.long then
      parser.by_long[option.long] = option
    end
    if option.short then
      parser.by_short[option.short] = option
    end
  end
  for _, command in ipairs(spec.subcommands) do
    parser.commands[command.name] = new_parser(command, name .. " " .. command.name)
    for _, alias in ipairs(command.aliases) do
      parser.commands[alias] = parser.commands[command.name]
    end
  end
  return setmetatable(parser, Parser)
end

local cli = {}

---Raises for a mistake in the spec, which it leaves unchanged.
---@param spec table
---@param opts? { auto_help?: boolean, auto_version?: boolean }
---@return cli.Parser
function cli.new(spec, opts)
  known_options("cli.new", opts, "auto_help auto_version")
  local checked = check_spec(spec, expect.optional(opts, "table", "opts must be a table") or {})
  return new_parser(checked, checked.name)
end

return cli
