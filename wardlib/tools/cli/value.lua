-- Converts and validates the text given to an option or a positional.

local attempt = require("wardlib.util.attempt")

local PLAINLY_TRUE = { ["true"] = true, yes = true, on = true, ["1"] = true }

---@param text string
---@return number?
local function to_number(text)
  -- An engine with narrow integers raises for those it cannot hold.
  local ok, number = pcall(tonumber, text)
  return ok and number or nil
end

---@param text string
---@return integer? whole nil rather than a rounded or wrapped number
local function to_integer(text)
  local number = to_number(text)
  if math.type(number) == "float" then
    return math.abs(number) < 2.0 ^ 53 and math.tointeger(number) or nil
  end
  local hex = text:match("^%s*[+-]?0[xX]0*(%x*)")
  if hex and (#hex > 16 or (#hex == 16 and hex:find("^[^0-7]"))) then
    return nil
  end
  return number
end

---@type table<string, fun(text: string, parameter: cli.Parameter): any, string?>
local CONVERTERS = {
  string = function(text)
    return text
  end,
  number = function(text)
    return to_number(text), "expected a number"
  end,
  int = function(text)
    return to_integer(text), "expected an integer"
  end,
  enum = function(text, parameter)
    for _, choice in ipairs(parameter.choices) do
      if choice == text then
        return text
      end
    end
    return nil, "expected one of: " .. table.concat(parameter.choices, ", ")
  end,
}

local value = {}

---@param parameter cli.Parameter
---@param text string
---@return any value
---@return string? rejection meaningful only when the value is nil
function value.convert(parameter, text)
  local convert = CONVERTERS[parameter.type]
  if not convert then
    return nil, "unknown type: " .. tostring(parameter.type)
  end
  return convert(text, parameter)
end

---Whether `--flag=<text>` asks for just what `--flag` does.
---@param text string
---@return boolean
function value.means_true(text)
  return PLAINLY_TRUE[text:lower()] == true
end

---The complaint of a callback that answers `false` or `nil, reason`; nil when it has none.
---@param verdict any
---@param reason any
---@param fallback string
---@return string?
function value.objection(verdict, reason, fallback)
  if verdict == false or (verdict == nil and reason ~= nil) then
    return tostring(reason or fallback)
  end
  return nil
end

---@param parameter cli.Parameter
---@param converted any
---@return string? rejection
function value.validate(parameter, converted)
  if not parameter.validate then
    return nil
  end
  local ok, verdict, reason = attempt(parameter.validate, converted)
  if not ok then
    return "validator raised error: " .. tostring(verdict)
  end
  return value.objection(verdict, reason, "validation failed")
end

return value
