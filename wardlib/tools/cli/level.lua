-- What one parse has collected at one command level. Methods return a cli.Error to end the parse, else nil.

local attempt = require("wardlib.util.attempt")
local copy = require("wardlib.util.copy")
local value = require("wardlib.tools.cli.value")

---@class cli.Error
---@field code string
---@field message string
---@field token string
---@field text string ready to show to the user

---@class cli.Result
---@field values table<string, any>
---@field positionals table<string, any>
---@field rest string[]
---@field cmd? cli.Result
---@field argv0? string top level only
---@field name? string subcommands only: the last of `path`
---@field path? string[] subcommands only

---@class cli.Level
---@field parser cli.Parser
---@field result cli.Result
---@field state { parser: cli.Parser, on_event?: function } what callbacks get
---@field used table<cli.Parameter, boolean>
---@field next_positional integer
local Level = {}
Level.__index = Level

---@param parameter cli.Option|cli.Positional
---@return boolean
local function holds_array(parameter)
  return parameter.kind == "values" or parameter.variadic
end

---@param parameter cli.Option|cli.Positional
---@return any
local function initial_value(parameter)
  local default = parameter.default
  if holds_array(parameter) and (default == nil or type(default) == "table") then
    return copy.array(default or {})
  elseif default ~= nil then
    return default
  end
  return ({ flag = false, count = 0 })[parameter.kind]
end

---@param option cli.Option
---@return string
local function label(option)
  return option.long and "--" .. option.long or option.short and "-" .. option.short or option.id
end

---@param parser cli.Parser
---@param on_event? function
---@return cli.Level
function Level.new(parser, on_event)
  local result = { values = {}, positionals = {}, rest = {} }
  for _, option in ipairs(parser.spec.options) do
    result.values[option.id] = initial_value(option)
  end
  for _, positional in ipairs(parser.spec.positionals) do
    result.positionals[positional.id] = initial_value(positional)
  end
  local state = { parser = parser, on_event = on_event }
  return setmetatable({ parser = parser, result = result, state = state, used = {}, next_positional = 1 }, Level)
end

---@param code string
---@param message string
---@param token string
---@param headline? string shown in place of the message
---@return cli.Error
function Level:fail(code, message, token, headline)
  local text = (headline or message) .. "\n\n" .. self.parser:usage() .. "\n\nRun with --help for more information.\n"
  return { code = code, message = message, token = token, text = text }
end

---@param subject string
---@param message string
---@param token string
---@return cli.Error
function Level:reject(subject, message, token)
  return self:fail("invalid_value", message, token, "invalid value for " .. subject .. ": " .. message)
end

---Tells the listener.
---@param event table
---@return string? objection
function Level:emit(event)
  if not self.state.on_event then
    return nil
  end
  local ok, verdict, reason = attempt(self.state.on_event, event, self.state)
  return not ok and tostring(verdict) or value.objection(verdict, reason, "stopped")
end

---Runs the callbacks of a value that was just stored.
---@param parameter cli.Parameter
---@param event table
---@param typed string
---@return cli.Error?
function Level:announce(parameter, event, typed)
  self.used[parameter] = true
  local stored, brief = event.value, { type = event.type, id = event.id, token = event.token, index = event.index }
  local objection = self:emit(event)
  if objection then
    return self:fail("callback_error", objection, typed)
  elseif parameter.on then
    parameter.on(stored, brief, self.state)
  end
  return nil
end

---@class cli.Use
---@field token string `--name`, `--no-name` or `-c`
---@field typed string the token with any `=value`
---@field raw? string|false the text given; false for a negation

---@param option cli.Option
---@param use cli.Use
---@return cli.Error?
function Level:use_option(option, use)
  local values, subject = self.result.values, "option " .. label(option)
  if self.used[option] and not option.repeatable and option.kind ~= "values" then
    return self:fail("option_repeated", "option may not be repeated: " .. label(option), use.typed)
  end

  local converted, rejection = use.raw ~= false, nil
  if option.kind == "count" then
    converted = (tonumber(values[option.id]) or 0) + 1
    if option.max_count and converted > option.max_count then
      return self:fail("too_many_occurrences", "too many occurrences of option: " .. label(option), use.typed)
    end
  end
  if option.kind == "value" or option.kind == "values" then
    converted, rejection = value.convert(option, use.raw)
  elseif use.raw and not value.means_true(use.raw) then
    converted, rejection = nil, "takes no value" .. (option.negatable and "; use --no-" .. option.long or "")
  end
  if converted ~= nil then
    rejection = value.validate(option, converted)
  end
  if rejection then
    return self:reject(subject, rejection, use.typed)
  end

  if option.automatic then
    local request = option.automatic
    self:emit({ type = request })
    local text = request == "help" and self.parser:help() or self.parser:version()
    return { code = request, message = request .. " requested", token = use.typed, text = text }
  elseif option.kind ~= "values" then
    values[option.id] = converted
  elseif type(values[option.id]) == "table" then
    table.insert(values[option.id], converted)
  else
    values[option.id] = { values[option.id], converted }
  end
  local event = { type = "option", id = option.id, value = converted, token = use.token, raw = use.raw }
  return self:announce(option, event, use.typed)
end

---@param positional cli.Positional
---@param word string
---@return cli.Error?
function Level:use_positional(positional, word)
  local converted, rejection = value.convert(positional, word)
  if converted ~= nil then
    rejection = value.validate(positional, converted)
  end
  if rejection then
    return self:reject("argument " .. positional.metavar, rejection, word)
  end

  local positionals, index = self.result.positionals, self.next_positional
  if self.used[positional] then
    table.insert(positionals[positional.id], converted)
  else
    positionals[positional.id] = holds_array(positional) and { converted } or converted
  end
  self.next_positional = positional.variadic and index or index + 1
  local event = { type = "positional", id = positional.id, value = converted, raw = word, index = index }
  return self:announce(positional, event, word)
end

---@param kind "unknown"|"rest"
---@param token string
function Level:set_aside(kind, token)
  table.insert(self.result.rest, token)
  self:emit({ type = kind, token = token })
end

---@param group string[] option ids
---@return string[] used labels of the options that were given
---@return string[] all
function Level:labels(group)
  local used, all = {}, {}
  for index, id in ipairs(group) do
    local option = self.parser.by_id[id]
    all[index] = label(option)
    used[#used + 1] = self.used[option] and all[index] or nil
  end
  return used, all
end

---The checks that need the whole command line.
---@return cli.Error?
function Level:finish()
  local spec = self.parser.spec
  for _, option in ipairs(spec.options) do
    if option.required and not self.used[option] then
      return self:fail("missing_required", "missing required option: " .. label(option), label(option))
    end
  end
  for _, positional in ipairs(spec.positionals) do
    if positional.required and not self.used[positional] then
      return self:fail("missing_required", "missing required positional: " .. positional.metavar, positional.metavar)
    end
  end
  for _, group in ipairs(spec.constraints.mutex) do
    local used = self:labels(group)
    if #used > 1 then
      return self:fail("mutually_exclusive", "options are mutually exclusive: " .. table.concat(used, ", "), used[1])
    end
  end
  for _, group in ipairs(spec.constraints.one_of) do
    local used, all = self:labels(group)
    if #used == 0 then
      return self:fail("missing_one_of", "missing one of: " .. table.concat(all, ", "), all[1])
    end
  end
  return nil
end

return Level
