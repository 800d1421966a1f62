local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

---@param value any
---@param name string
---@param is_dir boolean
---@return string
local function check_path(value, name, is_dir)
  if T.str.check(value, name):sub(1, 1) ~= "/" then
    raise(("%s must start with '/': %s"):format(name, value))
  elseif (value:sub(-1) == "/") ~= is_dir then
    raise(("%s must %send with '/': %s"):format(name, is_dir and "" or "not ", value))
  end
  return T.token.check(value, name)
end

---@param value any
---@param name string
---@return string
local function encode(value, name)
  if type(value) == "string" then
    return "'" .. value:gsub("[\\']", "\\%0") .. "'"
  elseif type(value) == "number" or type(value) == "boolean" then
    -- A whole float keeps its `.0` here: that is what makes it a double.
    return tostring(value)
  elseif type(value) ~= "table" or not value.__raw then
    T.mismatch(name, "a string, a number, a boolean or the result of Dconf.raw", value)
  end
  return T.string.check(value.value, name)
end

return core.define({
  name = "Dconf",
  summary = "Reads and writes the dconf settings database.",
  example = 'Dconf.write("/org/gnome/desktop/interface/clock-show-date", true)',
  programs = { bin = "dconf" },
  notes = { "A key or a directory starts with `/` and has no whitespace. A directory ends with `/`; a key does not." },
  types = {
    key = T.single("key", "string", function(value, name) return check_path(value, name, false) end),
    dir = T.single("directory", "string", function(value, name) return check_path(value, name, true) end),
    variant = T.single("string, num, bool or raw value", "string|number|boolean|wardlib.app.dconf.Raw", encode),
  },
  classes = {
    { name = "Raw", fields = { { "__raw", "true", "the mark" }, { "value", "string", "GVariant text" } } },
  },
  read_only = { read = {}, list = {}, dump = {} },
  functions = {
    { "read(key: key)", "Prints a value.", argv = { "read {key}" } },
    { "write(key: key, value: variant)", "Stores a value, as `encode` gives it.", argv = { "write {key}", "{value}" } },
    { "reset(path: str, opts?)", "Resets a key or, with `force`, a directory.",
      argv = { "reset", { "force", "-f" }, "{path}" },
      prepare = function(args, opts)
        check_path(args.path, "Dconf.reset: " .. (opts.force and "dir path" or "key path"), opts.force == true)
      end },
    { "list(dir: dir)", "Lists a directory.", argv = { "list {dir}" } },
    { "dump(dir: dir)", "Prints a directory as a key file.", argv = { "dump {dir}" } },
    { "load(dir: dir, data?: string)", "Loads a key file from stdin.", argv = { "load {dir}" }, stdin = "data" },
    { "raw(value: string)", "Marks text as literal GVariant, which `encode` leaves alone.",
      returns = "wardlib.app.dconf.Raw", call = function(args) return { __raw = true, value = args.value } end },
    { "encode(value: variant)", "Gives the GVariant text of a value. A string is quoted and escaped.",
      returns = "string", call = function(args) return args.value end },
  },
})
