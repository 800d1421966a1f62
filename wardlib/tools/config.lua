-- Loads, saves, edits and combines JSON, YAML, TOML and INI files.

local attempt = require("wardlib.util.attempt")
local documents = require("wardlib.tools.config.documents")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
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
---@field aliases? "copy"|"follow" YAML only: whether an alias keeps its value when its anchor changes (default)

---@class config.MergeOptions
---@field mode? "deep"|"shallow"
---@field arrays? "replace"|"append" without it, a deep merge combines arrays by index

local config = {}

local WRITE_OPTIONS = "format mkdir write_if_changed eof_newline pretty indent"
local PATCH_OPTIONS = WRITE_OPTIONS .. " allow_missing default aliases"

-- These drop what they cannot write unless they are told to be strict. The others always raise.
local LENIENT_ENCODERS = { json = true, yaml = true, toml = true, ini = true }

---@param path string|userdata
---@return string
local function path_text(path)
  if type(path) == "userdata" and path.as_string then
    path = path:as_string()
  end
  return expect.text(path, "path")
end

---@generic T: table
---@param name string the function's
---@param opts T?
---@param known string
---@return T
local function options(name, opts, known)
  return known_options("config." .. name, expect.optional(opts or nil, "table", "opts must be a table") or {}, known)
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

---Raises the error of a codec, which does not know the file that it should name.
---@param subject string
---@param problem any
local function blame(subject, problem)
  if type(problem) ~= "string" then
    error(problem, 0)
  end
  raise(subject .. ": " .. (problem:match("^.-:%d+: %l+%.[%l_]+: (.*)") or problem))
end

---@param subject string
---@param fn function of a codec
---@return any
local function naming(subject, fn, ...)
  local ok, result = attempt(fn, ...)
  if not ok then
    blame(subject, result)
  end
  return result
end

---@param path string
---@return string
local function read_bytes(path)
  return fs.read(path, { mode = "binary" })
end

---@param path string
---@param text string
---@param format config.Format
---@return any
local function decode(path, text, format)
  return naming("tools.config.read: " .. path, codec(format).decode, text, { lenient = true, source = path })
end

---@param path string
---@param value any
---@param format config.Format
---@param opts config.WriteOptions
---@return string
local function encode(path, value, format, opts)
  local settings = format == "json" and { pretty = opts.pretty == true, indent = opts.indent } or nil
  -- A test's stand-in for a codec may have only `encode` and `decode`.
  if LENIENT_ENCODERS[format] and codec(format).patch then
    settings = settings or {}
    settings.strict = true
  end
  local text = naming("tools.config.write: " .. path, codec(format).encode, value, settings)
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

---@param path string
---@param opts config.ReadOptions
---@return string text
---@return config.Format
local function open(path, opts)
  local format = format_of(path, opts, "tools.config.read")
  if not fs.is_exists(path) then
    raise("tools.config.read: file does not exist: " .. path)
  end
  return read_bytes(path), format
end

---Checks the arguments of a patch, and reads the file.
---@param path string
---@param fn any
---@param opts config.PatchOptions
---@return string? text nil if there is nothing to keep
---@return config.Format
local function open_to_patch(path, fn, opts)
  expect.type(fn, "function", "patch fn must be a function")
  if opts.aliases ~= nil and opts.aliases ~= "copy" and opts.aliases ~= "follow" then
    raise('tools.config.patch: aliases must be "copy" or "follow", got ' .. tostring(opts.aliases))
  elseif fs.is_exists(path) then
    local text, format = open(path, opts)
    local is_blank = format == "json" and text:find("^[%s\0\187\191\239\254\255]*$")
    return not is_blank and text or nil, format
  elseif opts.allow_missing == false then
    raise("tools.config.patch: file does not exist: " .. path)
  end
  return nil, format_of(path, opts, "tools.config.write")
end

---The document after `fn` has changed it, or has returned another.
---@param path string
---@param fn function
---@param document any
---@return any
local function revise(path, fn, document)
  local replacement = fn(document)
  if replacement == nil then
    return document
  elseif type(document) == "table" and type(replacement) ~= "table" then
    local shown = type(replacement) == "string" and "a string" or tostring(replacement)
    raise("tools.config.patch: " .. path .. ": fn returned " .. shown .. " for a table; return a table or nothing")
  end
  documents.restore_marks(replacement, document)
  return replacement
end

---The YAML codec calls `fn` itself, to see where each table goes.
---@param patch function `yaml.patch` or `yaml.patch_all`
---@param path string
---@param text string
---@param fn function
---@param opts config.PatchOptions
---@return any document
local function patch_yaml(patch, path, text, fn, opts)
  local subject, document = "tools.config.read: " .. path, nil
  local ok, result, followed = attempt(patch, text, function(old)
    subject = nil
    document = revise(path, fn, old)
    subject = "tools.config.patch: " .. path
    return document
  end, { aliases = opts.aliases })
  if not ok then
    return subject and blame(subject, result) or error(result, 0)
  end
  save(path, result, opts)
  return followed or document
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
  return decode(path, open(path, options("read", opts, "format")))
end

---Every document of the file. Only YAML can have any number.
---@param path string|userdata
---@param opts? config.ReadOptions
---@return any[]
function config.read_all(path, opts)
  path = path_text(path)
  local text, format = open(path, options("read_all", opts, "format"))
  if format ~= "yaml" then
    return convert.array({ decode(path, text, format) })
  end
  return naming("tools.config.read: " .. path, codec(format).decode_all, text, { lenient = true, skip_bare_end = true })
end

---Replaces the file atomically.
---@param path string|userdata
---@param value any
---@param opts? config.WriteOptions
---@return boolean written
function config.write(path, value, opts)
  path, opts = path_text(path), options("write", opts, WRITE_OPTIONS)
  return save(path, encode(path, value, format_of(path, opts, "tools.config.write"), opts), opts)
end

---Lets `fn` change the document, then changes only the text of what it changed.
---@param path string|userdata
---@param fn fun(document: any): any a result other than nil replaces the document
---@param opts? config.PatchOptions
---@return any document
function config.patch(path, fn, opts)
  path, opts = path_text(path), options("patch", opts, PATCH_OPTIONS)
  local text, format = open_to_patch(path, fn, opts)
  local patch = text and codec(format).patch
  if patch and format == "yaml" then
    return patch_yaml(patch, path, text, fn, opts)
  end
  local document
  if text or (format == "ssh" and not opts.default) then
    document = decode(path, text or "", format)
  else
    document = documents.copy(opts.default or {})
  end
  document = revise(path, fn, document)
  if patch then
    text = naming("tools.config.patch: " .. path, patch, text, document, reformatting(format, opts))
  else
    text = encode(path, document, format, opts)
  end
  save(path, text, opts)
  return document
end

---As `patch`, for the array of a file's documents.
---@param path string|userdata
---@param fn fun(documents: any[]): any[]?
---@param opts? config.PatchOptions
---@return any[] documents
function config.patch_all(path, fn, opts)
  path, opts = path_text(path), options("patch_all", opts, PATCH_OPTIONS)
  local text, format = open_to_patch(path, fn, opts)
  if format == "yaml" then
    local yaml = codec(format)
    text = text or naming("tools.config.patch: " .. path, yaml.encode_all, opts.default or {}, { strict = true })
    return patch_yaml(yaml.patch_all, path, text, fn, opts)
  end
  local single = setmetatable({ default = opts.default and opts.default[1] or false }, { __index = opts })
  return convert.array({ config.patch(path, function(document)
    local all = revise(path, fn, convert.array({ document }))
    if #all ~= 1 then
      raise("tools.config.patch: " .. path .. ": a file in " .. format .. " has one document, not " .. #all)
    end
    return all[1]
  end, single) })
end

---@param base table
---@param overlay table
---@param opts? config.MergeOptions
---@return table
function config.merge(base, overlay, opts)
  opts = options("merge", opts, "mode arrays")
  local mode, arrays = opts.mode or "deep", opts.arrays
  if mode ~= "deep" and mode ~= "shallow" then
    raise("tools.config.merge: invalid mode: " .. tostring(mode))
  elseif arrays ~= nil and arrays ~= "replace" and arrays ~= "append" then
    raise('tools.config.merge: arrays must be "replace" or "append", got ' .. tostring(arrays))
  end
  local merged = (mode == "deep" and tables.deep_merge or tables.merge)(base, overlay)
  if mode == "deep" then
    documents.restore_marks(merged, base)
    documents.restore_marks(merged, overlay)
  else
    documents.restore_mark(merged, base)
    documents.restore_mark(merged, overlay)
  end
  return arrays and documents.combine_arrays(merged, base, overlay, arrays, mode == "deep") or merged
end

return config
