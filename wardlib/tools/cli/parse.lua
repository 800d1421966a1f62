-- Reads the words of a command line from left to right and decides what each one is.

local Level = require("wardlib.tools.cli.level")

---@class cli.Input
---@field next_word fun(): string?
---@field opts cli.ParseOptions

---@param option cli.Option
---@return boolean
local function takes_value(option)
  return option.kind == "value" or option.kind == "values"
end

---@param level cli.Level
---@param input cli.Input
---@param option cli.Option
---@param use cli.Use
---@return cli.Error?
local function read_option(level, input, option, use)
  if takes_value(option) then
    use.raw = use.raw or input.next_word()
    if not use.raw then
      return level:fail("missing_value", "missing value for option: " .. use.token, use.typed)
    end
  end
  return level:use_option(option, use)
end

---@param level cli.Level
---@param name string
---@param word string
---@return cli.Error
local function unknown_long(level, name, word)
  local longs = {}
  for _, option in ipairs(level.parser.spec.options) do
    longs[#longs + 1] = option.long
    longs[#longs + 1] = option.negatable and "no-" .. option.long or nil
  end
  local meant = require("wardlib.tools.cli.suggest")(name, longs)
  -- The name is right only in `--no-x=1`, where the value is the mistake.
  local shown = meant == name and word or "--" .. name
  local hint = meant and " (did you mean --" .. meant .. "?)" or ""
  return level:fail("unknown_option", "unknown option: " .. shown .. hint, word)
end

---@param level cli.Level
---@param input cli.Input
---@param word string
---@return cli.Error?
local function read_long(level, input, word)
  local name, attached = word:match("^%-%-([^=]*)"), word:match("^[^=]*=(.*)")
  local by_long = level.parser.by_long
  if by_long[name] then
    return read_option(level, input, by_long[name], { token = "--" .. name, typed = word, raw = attached })
  end
  local negated = not attached and by_long[name:match("^no%-(.+)")]
  if negated and negated.negatable then
    return level:use_option(negated, { token = word, typed = word, raw = false })
  elseif input.opts.allow_unknown then
    return level:set_aside("unknown", word)
  end
  return unknown_long(level, name, word)
end

---@param level cli.Level
---@param input cli.Input
---@param word string
---@return cli.Error?
local function read_letters(level, input, word)
  for letter, after in word:sub(2):gmatch("(.[\128-\191]*)()") do
    local option, token = level.parser.by_short[letter], "-" .. letter
    local use, failure = { token = token, typed = token }, nil
    if option and takes_value(option) then
      use.raw = word:match("^.+", after + 1)
      return read_option(level, input, option, use)
    elseif option then
      failure = level:use_option(option, use)
    elseif input.opts.allow_unknown then
      level:set_aside("unknown", token)
    else
      failure = level:fail("unknown_option", "unknown option: " .. token, token)
    end
    if failure then
      return failure
    end
  end
  return nil
end

---@param level cli.Level
---@param input cli.Input
---@param word string
---@return cli.Error?
local function read_positional(level, input, word)
  local positional = level.parser.spec.positionals[level.next_positional]
  if positional then
    return level:use_positional(positional, word)
  elseif input.opts.allow_unknown then
    return level:set_aside("rest", word)
  end
  return level:fail("too_many_positionals", "too many positional arguments: " .. word, word)
end

---@param level cli.Level
---@param word string
---@return cli.Error
local function unknown_command(level, word)
  local names = {}
  for index, command in ipairs(level.parser.spec.subcommands) do
    names[index] = command.name
  end
  local meant = require("wardlib.tools.cli.suggest")(word, names)
  local hint = meant and " (did you mean '" .. meant .. "'?)" or ""
  return level:fail("unknown_command", "unknown command: " .. word .. hint, word)
end

local read_level

---Hands all the remaining words to a subcommand.
---@param level cli.Level
---@param input cli.Input
---@param word string
---@return cli.Error?
local function read_command(level, input, word)
  local parser = level.parser.commands[word]
  local name = parser.spec.name
  level:emit({ type = "command", name = name, path = { name }, token = word, alias = word ~= name and word or nil })
  local command, failure = read_level(parser, input)
  if command then
    local deeper = command.cmd and command.cmd.path or {}
    command.path = table.move(deeper, 1, #deeper, 2, { name })
    command.name = command.path[#command.path]
    level.result.cmd = command
  end
  return failure
end

---@param parser cli.Parser
---@param input cli.Input
---@return cli.Result?
---@return cli.Error?
function read_level(parser, input)
  local level, spec = Level.new(parser, input.opts.on_event), parser.spec
  local only_positionals = false
  for word in input.next_word do
    local failure
    if only_positionals then
      failure = read_positional(level, input, word)
    elseif word == "--" then
      only_positionals = true
    elseif word:sub(1, 2) == "--" then
      failure = read_long(level, input, word)
    elseif word:find("^%-.") then
      failure = read_letters(level, input, word)
    elseif parser.commands[word] then
      failure = read_command(level, input, word)
    elseif word ~= "-" and #spec.subcommands > 0 and #spec.positionals == 0 then
      failure = unknown_command(level, word)
    else
      only_positionals = input.opts.stop_at_first_positional
      failure = read_positional(level, input, word)
    end
    if failure then
      return nil, failure
    end
  end
  local failure = level:finish()
  return not failure and level.result or nil, failure
end

---@param parser cli.Parser
---@param words string[]
---@param opts cli.ParseOptions
---@return cli.Result?
---@return cli.Error?
return function(parser, words, opts)
  local index = 0
  local function next_word()
    index = index + 1
    return words[index]
  end
  return read_level(parser, { next_word = next_word, opts = opts })
end
