-- Answers questions about the host.

local copy = require("wardlib.util.copy")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local live = require("wardlib.util.live")
local raise = require("wardlib.util.raise")

local env, fs, host = live("ward.env"), live("ward.fs"), live("ward.host.platform")

local FORWARDED = {
  "os", "arch", "platform", "is_windows", "is_macos", "is_linux", "is_unix", "is_bsd", "exe_suffix", "path_sep",
  "env_sep", "newline", "endianness", "shell", "version", "release", "hostname",
}
local CI_VARIABLES = {
  "CI", "GITHUB_ACTIONS", "GITLAB_CI", "BITBUCKET_BUILD_NUMBER", "BUILDKITE", "CIRCLECI", "APPVEYOR", "TF_BUILD",
  "TEAMCITY_VERSION", "JENKINS_URL",
}
local SWITCHED_OFF = { ["0"] = true, ["false"] = true, no = true, off = true }
local OS_RELEASE_FILES = { "/etc/os-release", "/usr/lib/os-release" }

---@class wardlib.tools.platform
---@field os fun(): string
---@field arch fun(): string
---@field platform fun(): string
---@field is_windows fun(): boolean
---@field is_macos fun(): boolean
---@field is_linux fun(): boolean
---@field is_unix fun(): boolean
---@field is_bsd fun(): boolean
---@field exe_suffix fun(): string
---@field path_sep fun(): string
---@field env_sep fun(): string
---@field newline fun(): string
---@field endianness fun(): string
---@field shell fun(): string[]
---@field version fun(): string
---@field release fun(): string
---@field hostname fun(): string
local platform = {}

for _, name in ipairs(FORWARDED) do
  platform[name] = function()
    return host[name]()
  end
end

---@param key string
---@return string? value nil when empty too
local function variable(key)
  local value = env.get(key)
  return value ~= "" and value or nil
end

---@return boolean
function platform.is_ci()
  for _, key in ipairs(CI_VARIABLES) do
    local value = variable(key)
    if value and not SWITCHED_OFF[value:lower()] then
      return true
    end
  end
  return false
end

---@return string?
function platform.home()
  local drive, path = variable("HOMEDRIVE"), variable("HOMEPATH")
  return variable("HOME") or variable("USERPROFILE") or (drive and path and drive .. path)
end

---@return string?
function platform.tmpdir()
  return variable("TMPDIR") or variable("TEMP") or variable("TMP") or (host.is_unix() and "/tmp" or nil)
end

---`ward.host.platform.info()` with `is_ci`, `home` and `tmpdir`.
---@return table
function platform.info()
  local info = copy.table(host.info())
  info.is_ci, info.home, info.tmpdir = platform.is_ci(), platform.home(), platform.tmpdir()
  return info
end

---Undoes the shell quoting that os-release(5) allows.
---@param value string
---@return string
local function unquote(value)
  return value:match("^'(.*)'$") or ((value:match('^"(.*)"$') or value):gsub('\\(["\\$`])', "%1"))
end

---@param text string
---@return table<string, string> fields by lower-case key
function platform.parse_os_release(text)
  expect.text(text, "text")
  if text:find("\0", 1, true) then
    raise("tools.platform: os-release data holds NUL bytes, as UTF-16 does; it must be UTF-8")
  end
  local fields = {}
  for line in text:gsub("^\u{FEFF}", ""):gmatch("[^\r\n]+") do
    local key, value = line:match("^%s*([%w_]+)%s*=%s*(.*)")
    if key then
      fields[key:lower()] = unquote(value:match("^.*%S") or "")
    end
  end
  return fields
end

---@param path string
---@return string? text nil when the file is missing, or is a link to nothing
local function read_if_present(path)
  if not fs.is_exists(path) then
    return nil
  end
  local ok, text = pcall(fs.read, path)
  if not ok and not tostring(text):find("(os error 2)", 1, true) then
    raise("tools.platform.os_release: " .. tostring(text))
  end
  return ok and text or nil
end

---@param opts? { path?: string, force?: boolean } `force` reads the file off Linux too
---@return table<string, string>?
function platform.os_release(opts)
  opts = expect.optional(opts, "table", "tools.platform.os_release: opts must be a table") or {}
  known_options("platform.os_release", opts, "path force")
  if not opts.force and not host.is_linux() then
    return nil
  end
  for _, path in ipairs(opts.path and { opts.path } or OS_RELEASE_FILES) do
    local text = read_if_present(path)
    if text then
      return text ~= "" and platform.parse_os_release(text) or nil
    end
  end
  return nil
end

platform.linux = { os_release = platform.os_release }

return platform
