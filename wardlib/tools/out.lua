-- Turns a command's captured output into text, lines, pattern captures or decoded data.

local expect = require("wardlib.util.expect")
local raise = require("wardlib.util.raise")

local strings = require("wardlib.util.live")("ward.helpers.string")

---@class out.Reader
---@field package command? { output: function }
---@field package result? table
---@field package stream "stdout"|"stderr"
---@field package custom_label? string
---@field package demands_ok boolean
---@field package trimmer? fun(text: string): string
---@field package normalizes boolean
---@field package preview_limit integer
local Reader = {}
Reader.__index = Reader

---@param label string what errors start with
---@return out.Reader
function Reader:label(label)
  self.custom_label = expect.text(label, "label")
  return self
end

---@param limit integer bytes of output quoted in errors
---@return out.Reader
function Reader:max_preview(limit)
  limit = expect.integer(limit, "max_preview must be an integer")
  if limit < 0 then
    raise("max_preview must be >= 0")
  end
  self.preview_limit = limit
  return self
end

---@param enabled? boolean
---@return out.Reader
function Reader:normalize_newlines(enabled)
  self.normalizes = enabled == nil or enabled == true
  return self
end

---@param field string
---@param value any
---@return fun(self: out.Reader): out.Reader
local function setter(field, value)
  return function(self)
    self[field] = value
    return self
  end
end

Reader.stdout = setter("stream", "stdout")
Reader.stderr = setter("stream", "stderr")
Reader.ok = setter("demands_ok", true)
Reader.allow_fail = setter("demands_ok", false)
Reader.trim = setter("trimmer", function(text)
  return strings.trim(text)
end)
Reader.ltrim = setter("trimmer", function(text)
  return text:sub(text:find("%S") or #text + 1)
end)
Reader.rtrim = setter("trimmer", function(text)
  -- Anchored, so it backs up once from the end; "%s+$" would rescan every run of blanks.
  return text:match("^.*%S") or ""
end)

---@param self out.Reader
---@param message string what follows the label
local function fail(self, message)
  raise((self.custom_label or self.stream .. " output") .. message)
end

---@param self out.Reader
---@param title string
---@param data? string
---@return string
local function preview(self, title, data)
  local heading, limit = "\n" .. title .. " preview:\n", self.preview_limit
  if data == nil then
    return heading .. "<nil>"
  elseif #data <= limit then
    return heading .. #data .. " bytes:\n" .. data
  end
  return heading .. #data .. " bytes (showing first " .. limit .. " bytes):\n" .. data:sub(1, limit)
    .. "\n...<truncated>"
end

---@return string
function Reader:text()
  self.result = self.result or self.command:output()
  local result = self.result
  if self.demands_ok and result.ok ~= true then
    local telling = (result.stderr or "") ~= "" and "stderr" or "stdout"
    local status = (" failed (code=%s, signal=%s)"):format(result.code, result.signal)
    fail(self, status .. preview(self, telling, result[telling]))
  end
  local text = result[self.stream]
  if text == nil then
    fail(self, ": " .. self.stream .. " is nil; use :output() to capture output")
  end
  if self.normalizes and text:find("\r", 1, true) then
    text = text:gsub("\r\n?", "\n")
  end
  return self.trimmer and self.trimmer(text) or text
end

---@return string[]
function Reader:lines()
  local text, lines, from = self:text(), {}, 1
  while from <= #text do
    local newline = text:find("\n", from, true) or #text + 1
    lines[#lines + 1] = text:sub(from, newline - 1)
    from = newline + 1
  end
  return lines
end

---@return string
function Reader:line()
  local lines = self:lines()
  if #lines ~= 1 then
    fail(self, ": expected one line, got " .. (#lines == 0 and "empty output" or #lines .. " lines"))
  end
  return lines[1]
end

---@param pattern string a Lua pattern
---@return string ... the captures, or the whole match
function Reader:match(pattern)
  expect.text(pattern, "pattern")
  local captures = { self:text():match(pattern) }
  if #captures == 0 then
    fail(self, ": no match for pattern: " .. pattern)
  end
  return table.unpack(captures)
end

---@param pattern string a Lua pattern
---@return (string|string[])[] hits arrays when the pattern has several captures
function Reader:matches(pattern)
  expect.text(pattern, "pattern")
  local next_hit, hits = self:text():gmatch(pattern), {}
  while true do
    local captures = { next_hit() }
    if #captures == 0 then
      return hits
    end
    hits[#hits + 1] = #captures == 1 and captures[1] or captures
  end
end

---@param format string
---@return fun(text: string): any
local function decoder(format)
  local module = "ward.convert." .. format
  local found, codec = pcall(require, module)
  if not found then
    raise("tools.out: missing decoder module: " .. module)
  end
  local decode = type(codec) == "table" and codec.decode
  return expect.type(decode, "function", "tools.out: decoder missing: " .. module .. ".decode")
end

---@param format string
---@return fun(self: out.Reader): any
local function decoding(format)
  return function(self)
    local text = self:text()
    local ok, value = pcall(decoder(format), text)
    if not ok then
      fail(self, ": failed to decode " .. format .. ": " .. tostring(value) .. preview(self, self.stream, text))
    end
    return value
  end
end

Reader.json = decoding("json")
Reader.yaml = decoding("yaml")
Reader.toml = decoding("toml")
Reader.ini = decoding("ini")

---@return any[] values one for each line that is not empty
function Reader:json_lines()
  local lines = self:lines()
  local decode, values, count = decoder("json"), {}, 0
  for number, line in ipairs(lines) do
    if line ~= "" then
      local ok, value = pcall(decode, line)
      if not ok then
        local quoted = preview(self, self.stream .. " line", line)
        fail(self, ": failed to decode json line " .. number .. ": " .. tostring(value) .. quoted)
      end
      count = count + 1
      values[count] = value
    end
  end
  return values
end

---@param source { command?: table, result?: table }
---@return out.Reader
local function new_reader(source)
  source.stream, source.demands_ok, source.normalizes, source.preview_limit = "stdout", true, true, 2048
  return setmetatable(source, Reader)
end

---@param value any
---@return boolean
local function has_fields(value)
  return type(value) == "table" or type(value) == "userdata"
end

local out = {}

---A reader that runs the command once, when the first extractor is called.
---@param command { output: function }
---@return out.Reader
function out.cmd(command)
  if not has_fields(command) or type(command.output) ~= "function" then
    raise("tools.out.cmd: expected ward.process cmd object (missing :output())")
  end
  return new_reader({ command = command })
end

---A reader of a result that is already at hand.
---@param result { ok?: boolean, code?: integer, signal?: integer, stdout?: string, stderr?: string }
---@return out.Reader
function out.res(result)
  if not has_fields(result) or (result.ok == nil and result.stdout == nil and result.stderr == nil) then
    raise("tools.out.res: expected CmdResult-like table")
  end
  return new_reader({ result = result })
end

return out
