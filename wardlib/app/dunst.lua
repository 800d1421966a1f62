local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local URGENCIES = T.one_of("low", "normal", "critical")

local URGENCY = T.single(URGENCIES.name, URGENCIES.lua, function(value, name)
  if not pcall(URGENCIES.check, value, name) then
    raise(("Dunst.notify: Unknown urgency: %s; it must be 'low', 'normal' or 'critical'"):format(tostring(value)))
  end
  return value
end)

local OPTIONS = {
  { "app_name", "-a {}", T.str },
  { "urgency", "-u {}", URGENCY },
  { "timeout", "-t {}", T.number_or(T.string) },
  { "hints", "-h {}", T.str },
  { "action", "-A {}", T.str },
  { "icon", "-i {}", T.str },
  { "raw_icon", "-I {}", T.str },
  { "category", "-c {}", T.str },
  { "replaceId", "-r {}", T.number_or(T.string) },
  { "block", "-b" },
  { "printId", "-p" },
}

local BODY = { "body", "{}", T.single("any", T.any.lua, function(value) return value end) }

local dunst
dunst = core.define({
  name = "Dunst",
  summary = "Shows desktop notifications.",
  example = 'Dunst.notify("Backup", { body = "Finished", urgency = "low" })',
  programs = { bin = "dunstify" },
  label = "Dunstify binary",
  notes = {
    "dunstify splits `action` at a comma and `hints` at colons. With `action` it waits, as with `block`. The "
      .. "server may read markup in `body`, "
      .. "and dunstify reads backslash escapes there.",
  },
  exports = {
    DunstifyOptions = {
      value = { block = false, printId = false },
      lua = "wardlib.app.dunst.NotifyOptions",
      doc = "Defaults that a script may change. `notify` takes from it every option that is nil or false.",
    },
  },
  read_only = { capabilities = {}, serverInfo = {} },
  functions = {
    { "notify(summary: str, opts?)", "Shows a notification.",
      argv = { OPTIONS, operands.end_of_options("summary", "body"), "{summary}", BODY },
      read = function(opts, name) return opts[name] or dunst.DunstifyOptions[name] or nil end },
    { "close(id: any)", "Closes a notification.", argv = { "-C {id}" } },
    { "capabilities()", "Prints what the notification server can do.", argv = { "--capabilities" } },
    { "serverInfo()", "Prints the server's name and version.", argv = { "--serverinfo" } },
  },
})

return dunst
