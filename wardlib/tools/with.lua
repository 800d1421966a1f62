-- Applies a process middleware for a limited time, typically to put `sudo` in front of commands.

local copy = require("wardlib.util.copy")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local proxy = require("wardlib.tools.with.proxy")
local raise = require("wardlib.util.raise")
local scope = require("wardlib.tools.with.scope")

---@alias with.Middleware fun(spec: table): table?
---@alias with.Prefix string|string[]|table|userdata one word, several, or a command

---@class with.Options
---@field sep? string a word between the prefix and the command
---@field field? string the key of the spec to rewrite; default "argv"
---@field non_interactive? boolean sudo and doas: `-n`; default true
---@field preserve_env? boolean sudo: `-E`
---@field keep_env? boolean doas: `-E`

local with = { middleware = {}, scope = scope, _clone_array = copy.array }

---@param value any
---@return boolean
function with._is_array(value)
  return type(value) == "table" and value[1] ~= nil
end

---@param prefix table|userdata
---@return string[]?
local function command_words(prefix)
  if type(prefix.argv) == "function" then
    return prefix:argv()
  end
  for _, holder in ipairs({ prefix, prefix.spec or false, prefix._spec }) do
    if type(holder) == "table" and with._is_array(holder.argv) then
      return holder.argv
    end
  end
  return nil
end

---@param prefix with.Prefix
---@return string[]
function with._as_argv(prefix)
  if type(prefix) == "string" then
    return { prefix }
  end
  local words = prefix
  if not with._is_array(prefix) and (type(prefix) == "table" or type(prefix) == "userdata") then
    words = command_words(prefix)
  end
  if not with._is_array(words) then
    raise("tools.with: unsupported prefix (expected string|argv[]|cmd-like with argv)")
  end
  return copy.array(words)
end

---@param opts any
---@return with.Options
local function options(opts)
  return expect.optional(opts, "table", "tools.with: opts must be a table") or {}
end

---@param prefix with.Prefix
---@param opts? with.Options
---@return with.Middleware
function with.middleware.prefix(prefix, opts)
  opts = known_options("with.middleware.prefix", options(opts), "sep field")
  local words, field = with._as_argv(prefix), opts.field or "argv"
  words[#words + 1] = opts.sep or nil
  return function(spec)
    if type(spec) == "table" and with._is_array(spec[field]) then
      spec[field] = table.move(spec[field], 1, #spec[field], #words + 1, copy.array(words))
    end
    return spec
  end
end

---@param program string
---@param env_option string the option that adds `-E`
---@return fun(opts?: with.Options): with.Middleware
local function elevator(program, env_option)
  return function(opts)
    opts = known_options("with.middleware." .. program, options(opts), "sep field non_interactive " .. env_option)
    local words = { program }
    if opts.non_interactive ~= false then
      table.insert(words, "-n")
    end
    if opts[env_option] then
      table.insert(words, "-E")
    end
    return with.middleware.prefix(words, { sep = opts.sep, field = opts.field })
  end
end

with.middleware.sudo = elevator("sudo", "preserve_env")
with.middleware.doas = elevator("doas", "keep_env")

---@param how with.Middleware|with.Prefix
---@param opts? with.Options
---@return with.Middleware
local function as_middleware(how, opts)
  return type(how) == "function" and how or with.middleware.prefix(how, opts)
end

---@param how with.Middleware|with.Prefix
---@param target any
---@param opts? with.Options
---@return table proxy
function with.wrap(how, target, opts)
  return proxy(as_middleware(how, opts), target)
end

---`scope` for a function, `wrap` for anything else.
---@param how with.Middleware|with.Prefix
---@param target any
---@return any ...
function with.with(how, target, ...)
  if type(target) == "function" then
    return scope(as_middleware(how), target, ...)
  end
  return with.wrap(how, target, ...)
end

return with
