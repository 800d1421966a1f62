-- Prepares what `Sfdisk.apply` is given, so that habits from gdisk mean to sfdisk what their author meant.

local copy = require("wardlib.util.copy")
local raise = require("wardlib.util.raise")
local script = require("wardlib.util.sfdisk.script")
local T = require("wardlib.util.wrapper.types")
local type_codes = require("wardlib.util.sfdisk.type_codes")

local translate = {}

local GPT_BOOTABLE = "LegacyBIOSBootable"

---Reads the headers as sfdisk does: `key: value` lines without a `=`, before the first partition.
---@param text string
---@return table<string, string> headers
---@return integer length of the text up to the end of the last header's line
local function read_headers(text)
  local headers, length = {}, 0
  for line, line_end in text:gmatch("([^\n]*)\n?()") do
    if line:find("^%s*[^%s#]") then
      local key, value = line:match("^%s*([^%s:]+)%s*:%s*(%S*)")
      if not key or line:find("=", 1, true) then
        break
      end
      headers[key], length = value, line_end - 1
    end
  end
  return headers, length
end

---@param text string
---@param default? string the label of the command line
---@return string? label in lower case
local function label_of(text, default)
  local label = read_headers(text).label or default
  label = label and label:lower()
  return label == "mbr" and "dos" or label
end

---@param value any
---@return boolean
local function is_zero(value)
  return value == 0 or value == "0"
end

---@param attrs any
---@param name string
---@return string
local function with_bootable(attrs, name)
  local text = T.string.check(attrs == nil and "" or attrs, name)
  local inner = script.unquoted(text) or text
  if inner:find(GPT_BOOTABLE, 1, true) then
    return text
  end
  return inner == "" and GPT_BOOTABLE or inner .. " " .. GPT_BOOTABLE
end

---@param given table
---@param label? string
---@param name string
---@return table
local function adjust_partition(given, label, name)
  local partition = copy.table(given)
  local is_empty_slot = is_zero(given.start) and is_zero(given.size) and (given.type == nil or is_zero(given.type))
  for _, field in ipairs(is_empty_slot and {} or { "start", "size" }) do
    if is_zero(given[field]) then
      partition[field] = nil
    end
  end
  if given.bootable and label == "gpt" then
    partition.bootable, partition.attrs = nil, with_bootable(given.attrs, name .. ".attrs")
  end
  return partition
end

---Translates the unquoted `type=` fields of one line, up to any comment.
---@param line string
---@param label? string
---@return string
local function translate_types(line, label)
  local pieces, copied, at = {}, 0, 1
  while true do
    local key, after_key = line:match("^[%s,;:]*([^%s,;:=]*)()", at)
    if after_key > #line or key:find("^#") then
      return table.concat(pieces) .. line:sub(copied + 1)
    end
    local first = line:match("^=%s*()", after_key)
    at = first and (line:match('^"[^"]*"?()', first) or line:match("^[^%s,;]*()", first)) or after_key
    if first and (key:lower() == "type" or key:lower() == "id") then
      pieces[#pieces + 1] = line:sub(copied + 1, first - 1) .. type_codes.translate(line:sub(first, at - 1), label)
      copied = at - 1
    end
  end
end

---@param text string
---@return string
local function clean_text(text)
  if text:find("\0", 1, true) then
    raise("Sfdisk.apply: the script contains a NUL byte; if it is UTF-16, save it as UTF-8")
  end
  -- sfdisk would take a byte order mark for part of the first header's name, and ignore that header.
  text = text:gsub("^\239\187\191", "")
  return text:sub(-1) == "\n" and text or text .. "\n"
end

---The script to send to sfdisk.
---@param spec_or_text table|string
---@param default_label? string
---@return string
function translate.script(spec_or_text, default_label)
  local text
  if type(spec_or_text) == "string" then
    text = clean_text(spec_or_text)
  else
    text = script.render("Sfdisk.apply: ", spec_or_text, function(partition, header, name)
      return adjust_partition(partition, label_of(header, default_label), name)
    end)
  end
  local label = label_of(text, default_label)
  return (text:gsub("[^\n]+", function(line) return translate_types(line, label) end))
end

---Adds a header after the others, unless the script has one of that name.
---@param text string
---@param key string
---@param value string
---@return string
function translate.with_header(text, key, value)
  local headers, length = read_headers(text)
  if headers[key] then
    return text
  end
  return text:sub(1, length) .. key .. ": " .. value .. "\n" .. text:sub(length + 1)
end

return translate
