-- Checks a script's preconditions and raises at the first that fails. It changes nothing.

local effective_uid = require("wardlib.util.effective_uid")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local live = require("wardlib.util.live")
local raise = require("wardlib.util.raise")

local env, fs = live("ward.env"), live("ward.fs")
local platform, process = live("ward.host.platform"), live("ward.process")

---@class ensure.Options
---@field hint? string a line added to the error
---@field label? string bin, bins: how the error starts; default "binary"
---@field allow_empty? boolean env: an empty value passes
---@field allow_sudo_hint? boolean root: false drops the hint

local ensure = {}

---@param name string the function's
---@param opts any
---@param known string
---@return ensure.Options
local function options(name, opts, known)
  known_options("ensure." .. name, opts, known)
  return expect.optional(opts, "table", "tools.ensure: opts must be a table") or {}
end

---@param message string
---@param hint? string
local function fail(message, hint)
  raise((hint or "") ~= "" and message .. "\nHint: " .. tostring(hint) or message)
end

---@param names any one name or several
---@param what string
---@param item_name? string
---@return string[]
local function name_list(names, what, item_name)
  names = type(names) == "string" and { names } or names
  expect.type(names, "table", what .. " must be a string or string[]")
  if #names == 0 then
    raise(what .. " must be non-empty")
  end
  for index = 1, #names do
    expect.text(names[index], item_name or what)
  end
  return names
end

---@param program string a name to look for in PATH, or a path
---@param opts? ensure.Options
---@return string path
function ensure.bin(program, opts)
  expect.text(program, "bin")
  opts = options("bin", opts, "hint label")
  local function refuse(problem)
    fail(("%s %s: %s"):format(opts.label or "binary", problem, program), opts.hint)
  end
  if program:find("[/\\]") then
    if not fs.is_exists(program) then
      refuse("does not exist")
    elseif not fs.is_executable(program) then
      refuse("is not executable")
    end
    return program
  elseif not env.is_in_path(program) then
    refuse("not found in PATH")
  end
  return env.which and env.which(program) or program
end

---@param programs string|string[]
---@param opts? ensure.Options
---@return table<string, string> paths by the given names
function ensure.bins(programs, opts)
  local paths = {}
  for _, program in ipairs(name_list(programs, "bins")) do
    paths[program] = ensure.bin(program, opts)
  end
  return paths
end

---@param keys string|string[]
---@param opts? ensure.Options
---@return string|table<string, string> value a map when `keys` is a list
function ensure.env(keys, opts)
  opts = options("env", opts, "hint allow_empty")
  local values = {}
  for _, key in ipairs(name_list(keys, "env keys", "env key")) do
    values[key] = env.get(key)
    if values[key] == nil or (values[key] == "" and opts.allow_empty ~= true) then
      fail("required environment variable is not set: " .. key, opts.hint)
    end
  end
  return type(keys) == "string" and values[keys] or values
end

---@return boolean
local function on_windows()
  return package.config:sub(1, 1) == "\\" or platform.is_windows()
end

---@param program string
---@param flag string
---@param failure string raised when the program fails
---@return string stdout trimmed
local function ask(program, flag, failure)
  local result = require("wardlib.util.read_only")(process.cmd(program, flag)):output()
  if not result.ok then
    raise(failure)
  end
  return (result.stdout or ""):match("%S.*%S") or (result.stdout or ""):match("%S") or ""
end

---@param opts? ensure.Options
---@return true
function ensure.root(opts)
  opts = options("root", opts, "hint allow_sudo_hint")
  if on_windows() then
    raise("tools.ensure.root: unsupported on Windows")
  end
  local id = env.which("id")
  local uid = id and ask(id, "-u", "tools.ensure.root: failed to run 'id -u'") or effective_uid()
  if not uid then
    raise("tools.ensure.root: cannot determine uid (missing 'id' binary)")
  elseif tostring(uid) ~= "0" then
    fail("root privileges required", opts.allow_sudo_hint ~= false and "re-run with sudo (or as root)." or nil)
  end
  return true
end

---@param name string
---@return string
local function canonical_os(name)
  name = name:lower()
  return ({ macos = "darwin", posix = "unix", [""] = "unix" })[name] or name
end

---@return string
local function detect_os()
  if on_windows() then
    return "windows"
  end
  local uname = env.which("uname")
  return canonical_os(uname and ask(uname, "-s", "tools.ensure.os: failed to run uname -s") or platform.os())
end

---@param allowed string|string[]
---@param opts? ensure.Options
---@return string detected in lower case
function ensure.os(allowed, opts)
  allowed, opts = name_list(allowed, "os"), options("os", opts, "hint")
  local detected = detect_os()
  for _, name in ipairs(allowed) do
    name = canonical_os(name)
    if name == detected or (name == "unix" and detected ~= "windows") then
      return detected
    end
  end
  fail(("unsupported OS: %s (allowed: %s)"):format(detected, table.concat(allowed, ", ")), opts.hint)
end

return ensure
