-- Renders a table as an sfdisk script. No value can add a field, a header or a partition of its own.

local known_options = require("wardlib.util.known_options")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local script = {}

local HEADERS = { "label", "label_id", "unit", "first_lba", "last_lba" }
local SPEC_KEYS = table.concat(HEADERS, " ") .. " extra_header partitions"
local PARTITION_KEYS = "start size type uuid name attrs bootable extra"
local GPT_NAME_UNITS = 36

---@param value any
---@param name string
---@return string
local function scalar(value, name)
  if type(value) == "number" then
    return T.int.check(value, name)
  end
  return type(value) == "string" and value or T.mismatch(name, "a string or an integer", value)
end

---@param text string
---@param name string
---@param forbidden string a Lua pattern
---@param what string
---@return string
local function without(text, name, forbidden, what)
  if text:find(forbidden) then
    raise(("%s must not contain %s: %s"):format(name, what, text))
  end
  return text
end

---A value that sfdisk takes only without quotes.
---@type wardlib.wrapper.Check
local function bare(value, name)
  local text = T.str.check(scalar(value, name), name)
  return without(text, name, "[%s%c,;\"'=]", "separators, quotes or whitespace")
end

local KEY = T.single("key", "string", function(value, name)
  return without(bare(T.str.check(value, name), name), name, ":", "separators")
end)

---What stands between the quotes, if the caller has already put one clean pair around the text.
---@param text string
---@return string?
function script.unquoted(text)
  local inner = text:match('^"([^"%c]*)"$')
  return inner and not inner:gsub("\\x%x%x", ""):find("\\") and inner or nil
end

---@param text string
---@return string
local function quoted_if_needed(text)
  return (text == "" or text:find('[%s,;\\]')) and '"' .. text .. '"' or text
end

---@type wardlib.wrapper.Check
local function quotable(value, name)
  local text = scalar(value, name)
  if script.unquoted(text) then
    return text
  end
  return quoted_if_needed(without(text, name, '["\\%c]', "quotes, backslashes or control characters"))
end

---GPT stores a name as UTF-16, in which a character of four UTF-8 bytes takes two units.
---@param text string
---@return integer
local function utf16_units(text)
  return select(2, text:gsub("[^\128-\191]", "")) + select(2, text:gsub("[\240-\255]", ""))
end

---@type wardlib.wrapper.Check
local function partition_name(value, name)
  local text = scalar(value, name)
  local inner = script.unquoted(text)
  local stored = inner and inner:gsub("\\x(%x%x)", function(hex) return string.char(tonumber(hex, 16)) end) or text
  if utf16_units(stored) > GPT_NAME_UNITS then
    raise(("%s is too long for GPT, which holds %d characters: %s"):format(name, GPT_NAME_UNITS, text))
  elseif inner then
    return text
  end
  return quoted_if_needed((text:gsub('["\\%c]', function(char) return ("\\x%02x"):format(char:byte()) end)))
end

local FIELDS = {
  { "start", bare },
  { "size", bare },
  { "type", quotable },
  { "uuid", bare },
  { "name", partition_name },
  { "attrs", quotable },
}

---@param partition any
---@param name string
---@return string
local function partition_line(partition, name)
  if type(partition) ~= "table" then
    T.mismatch(name, "a table", partition)
  end
  local fields = {}
  for _, field in ipairs(FIELDS) do
    local key, render = field[1], field[2]
    if partition[key] ~= nil then
      fields[#fields + 1] = key .. "=" .. render(partition[key], name .. "." .. key)
    end
  end
  fields[#fields + 1] = partition.bootable and "bootable" or nil
  for _, entry in ipairs(T.entries(partition.extra == nil and {} or partition.extra, name .. ".extra", KEY)) do
    if entry.value == true then
      fields[#fields + 1] = entry.key
    elseif entry.value then
      fields[#fields + 1] = entry.key .. "=" .. quotable(entry.value, name .. ".extra." .. entry.key)
    end
  end
  -- sfdisk passes over an empty line.
  return #fields > 0 and table.concat(fields, ", ") or "size=+"
end

---@param key string
---@param value any
---@param name string
---@return string
local function header_line(key, value, name)
  local text = without(value == true and "yes" or scalar(value, name), name, "%c", "newlines or control characters")
  -- With a `=` in it, sfdisk would read the line as a partition.
  return key .. ": " .. without(text, name, "=", "'='")
end

---@param spec table
---@param name string
---@return string[]
local function header_lines(spec, name)
  local lines = {}
  for _, field in ipairs(HEADERS) do
    if spec[field] ~= nil then
      local place = name .. "." .. field
      lines[#lines + 1] = header_line(field:gsub("_", "-"), scalar(spec[field], place), place)
    end
  end
  name = name .. ".extra_header"
  for _, entry in ipairs(T.entries(spec.extra_header == nil and {} or spec.extra_header, name, KEY)) do
    lines[#lines + 1] = entry.value and header_line(entry.key, entry.value, name .. "." .. entry.key) or nil
  end
  return lines
end

---@param caller string how errors start
---@param spec any
---@param adjust? fun(partition: table, header: string, name: string): table gives the partition to render instead
---@return string
function script.render(caller, spec, adjust)
  if type(spec) ~= "table" then
    T.mismatch(caller .. "spec", "a table", spec)
  end
  local partitions = spec.partitions
  -- One partition in place of the array would read as none, and wipe the table.
  if type(partitions) ~= "table" or partitions[1] == nil and next(partitions) ~= nil then
    T.mismatch(caller .. "spec.partitions", "an array", partitions)
  end
  known_options(caller .. "spec", spec, SPEC_KEYS)
  local lines = header_lines(spec, caller .. "spec")
  local header = table.concat(lines, "\n")
  lines[#lines + 1] = #lines > 0 and "" or nil
  for index = 1, (T.extent(partitions)) do
    local partition, name = partitions[index], ("%sspec.partitions[%d]: partition"):format(caller, index)
    known_options(caller .. "partition", partition, PARTITION_KEYS)
    if adjust and type(partition) == "table" then
      partition = adjust(partition, header, name)
    end
    lines[#lines + 1] = partition_line(partition, name)
  end
  return table.concat(lines, "\n") .. "\n"
end

return script
