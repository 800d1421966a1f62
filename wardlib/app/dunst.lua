local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  { "app_name", "-a {}", T.str },
  { "urgency", "-u {}", T.one_of("low", "normal", "critical") },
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
  exports = {
    DunstifyOptions = {
      value = { block = false, printId = false },
      lua = "wardlib.app.dunst.NotifyOptions",
      doc = "Defaults that a script may change. `notify` takes from it every option that is nil or false.",
    },
  },
  functions = {
    { "notify(summary: str, opts?)", "Shows a notification.", argv = { OPTIONS, "{summary}", BODY },
      read = function(opts, name) return opts[name] or dunst.DunstifyOptions[name] or nil end },
    { "close(id: any)", "Closes a notification.", argv = { "-C {id}" } },
    { "capabilities()", "Prints what the notification server can do.", argv = { "--capabilities" } },
    { "serverInfo()", "Prints the server's name and version.", argv = { "--serverinfo" } },
  },
})

return dunst
