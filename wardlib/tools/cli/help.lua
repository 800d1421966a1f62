-- Lays out the usage line and the help text.

local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")

local NARROWEST_TEXT = 20
local WIDEST_LEFT_CELL = 32
local WIDEST_EXAMPLE = 40

---@alias cli.Row { left: string, right: string }

---Wraps greedily, keeping line breaks but no blank lines at either end.
---@param text string
---@param width integer
---@return string[]
local function wrap(text, width)
  width = math.max(width, NARROWEST_TEXT)
  local lines = {}
  local body = text:match("^.*%S")
  if not body then
    return lines
  end
  for paragraph in (body:match("%S.*") .. "\n"):gmatch("([^\n]*)\n") do
    local line = ""
    for word in paragraph:gmatch("%S+") do
      if line ~= "" and #line + 1 + #word > width then
        table.insert(lines, line)
        line = ""
      end
      line = line == "" and word or line .. " " .. word
    end
    table.insert(lines, line)
  end
  return lines
end

---@param title string
---@param rows cli.Row[]
---@param layout { width: integer, widest: integer, grows?: boolean } `grows`: an over-wide cell widens later rows
---@return string block empty without rows
local function section(title, rows, layout)
  local column = 0
  for _, row in ipairs(rows) do
    column = math.max(column, math.min(#row.left, layout.widest))
  end
  local lines = { title .. ":" }
  for _, row in ipairs(rows) do
    column = layout.grows and math.max(column, #row.left) or column
    local right = wrap(row.right, layout.width - column - 4)
    local first = "  " .. row.left .. (" "):rep(column - #row.left) .. "  " .. (right[1] or "")
    table.insert(lines, first:match("^.*%S") or "")
    for index = 2, #right do
      table.insert(lines, right[index] == "" and "" or (" "):rep(column + 4) .. right[index])
    end
  end
  return #rows > 0 and table.concat(lines, "\n") or ""
end

---@param value any
---@return string
local function show_default(value)
  if type(value) ~= "table" or getmetatable(value) then
    return tostring(value)
  end
  local items = {}
  for index, item in ipairs(value) do
    items[index] = tostring(item)
  end
  return "[" .. table.concat(items, ", ") .. "]"
end

---@param option cli.Option
---@param with_default boolean
---@return cli.Row
local function option_row(option, with_default)
  local names = {}
  names[#names + 1] = option.short and "-" .. option.short
  names[#names + 1] = option.long and "--" .. option.long
  names[#names + 1] = option.negatable and "--no-" .. option.long or nil
  local row = { left = table.concat(names, ", "), right = tostring(option.help or "") }
  if option.kind == "value" or option.kind == "values" then
    row.left = row.left .. " " .. option.metavar
  end
  if with_default and option.default ~= nil then
    row.right = row.right .. " (default: " .. show_default(option.default) .. ")"
  end
  return row
end

---@param options cli.Option[]
---@param with_defaults boolean
---@return { title: string, rows: cli.Row[] }[] groups by first appearance
local function option_groups(options, with_defaults)
  local groups, by_title = {}, {}
  for _, option in ipairs(options) do
    if not by_title[option.group] then
      by_title[option.group] = { title = option.group, rows = {} }
      table.insert(groups, by_title[option.group])
    end
    table.insert(by_title[option.group].rows, option_row(option, with_defaults))
  end
  return groups
end

---@param positional cli.Positional
---@return string
local function placeholder(positional)
  return positional.metavar .. (positional.variadic and "..." or "")
end

---@param positional cli.Positional
---@return cli.Row
local function positional_row(positional)
  return { left = placeholder(positional), right = tostring(positional.help or "") }
end

---@param command cli.Spec
---@return cli.Row
local function command_row(command)
  local aliases = #command.aliases > 0 and " (aliases: " .. table.concat(command.aliases, ", ") .. ")" or ""
  return { left = command.name, right = (command.summary or "") .. aliases }
end

---@param example any
---@return cli.Row?
local function example_row(example)
  if type(example) == "string" then
    return { left = example, right = "" }
  elseif type(example) == "table" and (example.cmd or example[1]) then
    return { left = tostring(example.cmd or example[1]), right = tostring(example.desc or example[2] or "") }
  end
  return nil
end

---@param items any[]
---@param to_row fun(item: any): cli.Row?
---@return cli.Row[]
local function rows_of(items, to_row)
  local rows = {}
  for _, item in ipairs(items) do
    rows[#rows + 1] = to_row(item)
  end
  return rows
end

local help = {}

---@param parser cli.Parser
---@return string
function help.usage(parser)
  local spec, parts = parser.spec, { "Usage: " .. parser.name }
  parts[#parts + 1] = #spec.options > 0 and "[OPTIONS]" or nil
  parts[#parts + 1] = #spec.subcommands > 0 and "<COMMAND>" or nil
  for _, positional in ipairs(spec.positionals) do
    table.insert(parts, (positional.required and "%s" or "[%s]"):format(placeholder(positional)))
  end
  return table.concat(parts, " ")
end

---@param parser cli.Parser
---@param opts? { width?: integer, include_description?: boolean, include_defaults?: boolean }
---@return string
function help.full(parser, opts)
  opts = expect.optional(opts, "table", "opts must be a table") or {}
  known_options("Parser:help", opts, "width include_description include_defaults")
  local spec, blocks = parser.spec, {}
  local width = expect.type(opts.width or 100, "number", "opts.width must be a number")
  local function add(block)
    blocks[#blocks + 1] = block ~= "" and block or nil
  end

  add(parser.name .. ((spec.summary or "") ~= "" and " - " .. spec.summary or ""))
  add(help.usage(parser))
  if opts.include_description ~= false then
    add(table.concat(wrap(spec.description or "", width), "\n"))
  end
  for _, group in ipairs(option_groups(spec.options, opts.include_defaults ~= false)) do
    add(section(group.title, group.rows, { width = width, widest = WIDEST_LEFT_CELL, grows = true }))
  end
  add(section("Arguments", rows_of(spec.positionals, positional_row), { width = width, widest = WIDEST_LEFT_CELL }))
  add(section("Commands", rows_of(spec.subcommands, command_row), { width = width, widest = WIDEST_LEFT_CELL }))
  if #spec.subcommands > 0 then
    add(("Run '%s <command> --help' for more information."):format(parser.name))
  end
  add(section("Examples", rows_of(spec.examples, example_row), { width = width, widest = WIDEST_EXAMPLE }))
  add(table.concat(wrap(spec.epilog or "", width), "\n"))
  return table.concat(blocks, "\n\n") .. "\n"
end

return help
