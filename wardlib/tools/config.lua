-- Loads, saves, edits and combines JSON, YAML, TOML and INI files.

local attempt = require("wardlib.util.attempt")
local documents = require("wardlib.tools.config.documents")
local expect = require("wardlib.util.expect")
local live = require("wardlib.util.live")
local raise = require("wardlib.util.raise")

local convert = live("ward.convert")
local fs = live("ward.fs")
local tables = live("ward.helpers.table")

---@alias config.Format "json"|"yaml"|"toml"|"ini"|"systemd"|"gitconfig"|"configparser"|"env"|"ssh"|"properties"

---@class config.ReadOptions
---@field format? string beats the file's extension

---@class config.WriteOptions: config.ReadOptions
---@field mkdir? boolean create missing parent directories
---@field write_if_changed? boolean leave the file alone if it already holds these bytes
---@field eof_newline? boolean end the text with a newline (default true)
---@field pretty? boolean JSON only
---@field indent? integer JSON only

---@class config.PatchOptions: config.WriteOptions
---@field allow_missing? boolean default true
---@field default? any the document to start from if the file is absent

local config = {}

---@param path string|userdata
---@return string
local function path_text(path)
  if type(path) == "userdata" and path.as_string then
    path = path:as_string()
  end
  return expect.text(path, "path")
end

---@generic T: table
---@param opts T?
---@return T
local function options(opts)
  return expect.optional(opts or nil, "table", "opts must be a table") or {}
end

---@param path string
---@param opts config.ReadOptions
---@param caller string
---@return config.Format
local function format_of(path, opts, caller)
  local format, problem = convert.format_of(path, opts.format and tostring(opts.format) or nil)
  return format or raise((opts.format and "tools.config" or caller) .. ": " .. problem)
end

---@param format config.Format
---@return table
local function codec(format)
  return require("ward.convert." .. format)
end

---Calls a function of a codec, which does not know the file that its errors should name.
---@param subject string
---@param fn function
---@return any
local function naming(subject, fn, ...)
  local ok, result = attempt(fn, ...)
  if ok then
    return result
  elseif type(result) ~= "string" then
    error(result, 0)
  end
  raise(subject .. ": " .. (result:match("^.-:%d+: %l+%.%l+: (.*)") or result))
end

---@param path string
---@return string
local function read_bytes(path)
  return fs.read(path, { mode = "binary" })
end

---@param path string
---@param format config.Format
---@param caller string
---@return any document
---@return string text
local function load_file(path, format, caller)
  local text = read_bytes(path)
  return naming(caller .. ": " .. path, codec(format).decode, text, { lenient = true, source = path }), text
end

---@param path string
---@param value any
---@param format config.Format
---@param opts config.WriteOptions
---@return string
local function encode(path, value, format, opts)
  local json_options = format == "json" and { pretty = opts.pretty == true, indent = opts.indent } or nil
  local text = naming("tools.config.write: " .. path, codec(format).encode, value, json_options)
  if opts.eof_newline ~= false and text:sub(-1) ~= "\n" then
    return text .. "\n"
  end
  return text
end

---@param path string
---@param text string
---@param opts config.WriteOptions
---@return boolean written
local function save(path, text, opts)
  if opts.mkdir == true then
    local made = fs.mkdir(fs.dirname(path), { recursive = true, umask = true })
    if not made.ok then
      raise("tools.config: failed to create directory: " .. tostring(made.err))
    end
  end
  if opts.write_if_changed == true and fs.is_exists(path) and read_bytes(path) == text then
    return false
  end
  local written = fs.write(path, text, { binary = true, atomic = true })
  if not written.ok then
    raise("tools.config.write: " .. tostring(written.err))
  end
  return true
end

---The options that make the JSON codec's `patch` write the text afresh, if the script asked for a layout.
---@param format config.Format
---@param opts config.WriteOptions
---@return table?
local function reformatting(format, opts)
  if format == "json" and (opts.pretty ~= nil or opts.indent ~= nil) then
    return { pretty = opts.pretty == true, indent = opts.indent, eof_newline = opts.eof_newline }
  end
end

---The format that the file's name stands for.
---@param path string|userdata
---@return config.Format?
function config.infer_format(path)
  return (convert.format_of(path_text(path)))
end

---@param path string|userdata
---@param opts? config.ReadOptions
---@return any
function config.read(path, opts)
  path = path_text(path)
  local format = format_of(path, options(opts), "tools.config.read")
  if not fs.is_exists(path) then
    raise("tools.config.read: file does not exist: " .. path)
  end
  return (load_file(path, format, "tools.config.read"))
end

---Replaces the file atomically.
---@param path string|userdata
---@param value any
---@param opts? config.WriteOptions
---@return boolean written
function config.write(path, value, opts)
  path, opts = path_text(path), options(opts)
  return save(path, encode(path, value, format_of(path, opts, "tools.config.write"), opts), opts)
end

---Lets `fn` change the document, then changes only the text of what it changed.
---@param path string|userdata
---@param fn fun(document: any): any a result other than nil replaces the document
---@param opts? config.PatchOptions
---@return any document
function config.patch(path, fn, opts)
  path, opts = path_text(path), options(opts)
  expect.type(fn, "function", "patch fn must be a function")
  local exists = fs.is_exists(path)
  if not exists and opts.allow_missing == false then
    raise("tools.config.patch: file does not exist: " .. path)
  end
  local format = format_of(path, opts, exists and "tools.config.read" or "tools.config.write")

  local document, text
  if exists then
    document, text = load_file(path, format, "tools.config.read")
  else
    document = documents.copy(opts.default or {})
  end
  local replacement = fn(document)
  if replacement ~= nil then
    documents.restore_empty_arrays(replacement, document)
    document = replacement
  end

  -- A test's stand-in for a codec may have only `encode` and `decode`.
  local patch = exists and codec(format).patch
  if patch then
    text = naming("tools.config.patch: " .. path, patch, text, document, reformatting(format, opts))
  else
    text = encode(path, document, format, opts)
  end
  save(path, text, opts)
  return document
end

---@param base table
---@param overlay table
---@param opts? { mode?: "deep"|"shallow" }
---@return table
function config.merge(base, overlay, opts)
  local mode = options(opts).mode or "deep"
  if mode == "shallow" then
    return tables.merge(base, overlay)
  elseif mode ~= "deep" then
    raise("tools.config.merge: invalid mode: " .. tostring(mode))
  end
  local merged = tables.deep_merge(base, overlay)
  documents.restore_empty_arrays(merged, base)
  documents.restore_empty_arrays(merged, overlay)
  return merged
end

return config
