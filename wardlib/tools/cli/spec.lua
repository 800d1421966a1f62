-- Checks a command's spec, and gives a copy with the defaults and the automatic options filled in.

local copy = require("wardlib.util.copy")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local parameters = require("wardlib.tools.cli.parameters")
local raise = require("wardlib.util.raise")

---@class cli.Spec
---@field name string
---@field summary? string
---@field description? string
---@field epilog? string
---@field version? any
---@field examples any[]
---@field options cli.Option[]
---@field positionals cli.Positional[]
---@field subcommands cli.Spec[]
---@field constraints { mutex: string[][], one_of: string[][] }
---@field aliases? string[] of a subcommand

---@alias cli.Settings { auto_help?: boolean, auto_version?: boolean }

local SPEC_KEYS = "name summary description epilog version examples options positionals subcommands constraints aliases"
local PARAMETER_KEYS = "id kind type choices default required metavar help validate on"
local OPTION_KEYS = PARAMETER_KEYS .. " long short negatable repeatable max_count group"
local POSITIONAL_KEYS = PARAMETER_KEYS .. " variadic"

---@param value any
---@param name string
---@return table
local function table_or_empty(value, name)
  return expect.optional(value, "table", name .. " must be a table") or {}
end

---@param taken table<string, boolean>
---@param key? string
---@param complaint string what precedes the key in the error
local function claim(taken, key, complaint)
  if key and taken[key] then
    raise(complaint .. key)
  elseif key then
    taken[key] = true
  end
end

---@param given table[]
---@param settings cli.Settings
---@return cli.Option[]
---@return table<string, boolean> ids
local function check_options(given, settings)
  local options, ids, longs, shorts, grouped = {}, {}, {}, {}, false
  for index = 1, #given do
    local option = parameters.option(known_options("cli.new", given[index], OPTION_KEYS))
    claim(ids, option.id, "duplicate option id: ")
    claim(longs, option.long, "duplicate --")
    claim(shorts, option.short, "duplicate -")
    grouped = grouped or given[index].group ~= nil
    options[index] = option
  end

  local function add_automatic(long, short, help)
    local id = "__" .. long
    if not ids[id] and not (longs[long] and shorts[short]) then
      ids[id] = true
      table.insert(options, parameters.option({
        id = id,
        long = not longs[long] and long or nil,
        short = not shorts[short] and short or nil,
        help = help,
        group = grouped and "Common options" or nil,
        automatic = long,
      }))
    end
  end
  if settings.auto_help ~= false then
    add_automatic("help", "h", "Show this help and exit")
  end
  if settings.auto_version then
    add_automatic("version", "V", "Show version and exit")
  end
  return options, ids
end

---@param constraints table
---@param key "mutex"|"one_of"
---@param least integer the smallest useful group
---@param ids table<string, boolean>
---@return string[][]
local function check_groups(constraints, key, least, ids)
  local name, groups = "spec.constraints." .. key, {}
  for index, group in ipairs(table_or_empty(constraints[key], name)) do
    if #expect.type(group, "table", name .. " group must be a table") < least then
      raise(("%s group must have at least %d items"):format(name, least))
    end
    local members = {}
    for _, id in ipairs(group) do
      claim(members, expect.text(id, "constraint option id"), "duplicate option id in constraints group: ")
      if not ids[id] then
        raise("unknown option id in constraints: " .. id)
      end
    end
    groups[index] = copy.array(group)
  end
  return groups
end

---@param command table
---@param taken table<string, boolean> names and aliases of its siblings
---@return string[]
local function check_aliases(command, taken)
  local aliases = type(command.aliases) == "string" and { command.aliases } or command.aliases
  aliases = expect.optional(aliases, "table", "subcommand.aliases must be a string or a table") or {}
  local own = {}
  for _, alias in ipairs(aliases) do
    if expect.text(alias, "subcommand.aliases"):find("%s") then
      raise("subcommand.alias must not contain spaces: " .. alias)
    elseif alias == command.name then
      raise("subcommand.alias must not equal command name: " .. alias)
    end
    claim(own, alias, "duplicate alias in subcommand " .. command.name .. ": ")
    claim(taken, alias, "duplicate subcommand/alias: ")
  end
  return copy.array(aliases)
end

---@param given any
---@param settings cli.Settings
---@param parent? cli.Spec
---@return cli.Spec
local function check_spec(given, settings, parent)
  local spec = copy.table(expect.type(given, "table", "spec must be a table"))
  known_options("cli.new", given, SPEC_KEYS)
  expect.text(spec.name, "spec.name")
  expect.optional(spec.epilog, "string", "spec.epilog must be a string")
  spec.examples = copy.array(table_or_empty(spec.examples, "spec.examples"))
  if parent and #spec.examples == 0 then
    spec.examples = parent.examples
  end
  if parent and spec.version == nil then
    spec.version = parent.version
  end

  local ids
  spec.options, ids = check_options(table_or_empty(spec.options, "spec.options"), settings)
  local positionals = table_or_empty(spec.positionals, "spec.positionals")
  spec.positionals = {}
  for index = 1, #positionals do
    known_options("cli.new", positionals[index], POSITIONAL_KEYS)
    spec.positionals[index] = parameters.positional(positionals[index], index == #positionals)
  end
  local constraints = table_or_empty(spec.constraints, "spec.constraints")
  known_options("cli.new", constraints, "mutex one_of")
  spec.constraints = {
    mutex = check_groups(constraints, "mutex", 2, ids),
    one_of = check_groups(constraints, "one_of", 1, ids),
  }

  local commands, taken = table_or_empty(spec.subcommands, "spec.subcommands"), {}
  spec.subcommands = {}
  for index = 1, #commands do
    local command = expect.type(commands[index], "table", "subcommand spec must be a table")
    claim(taken, expect.text(command.name, "subcommand.name"), "duplicate subcommand: ")
    local aliases = check_aliases(command, taken)
    spec.subcommands[index] = check_spec(command, settings, spec)
    spec.subcommands[index].aliases = aliases
  end
  return spec
end

return check_spec
