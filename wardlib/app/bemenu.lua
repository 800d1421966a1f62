local core = require("wardlib.util.wrapper.core")
local menus = require("wardlib.util.wrapper.families.menus")

local OPTIONS = {
  title = "OPTIONS",
  { "ignorecase", "-i" },
  { "center", "-c" },
  { "fork", "--fork" },
  { "no_cursor", "-C" },
  menus.LINES,
  menus.PROMPT,
  core.EXTRA,
}

return core.define({
  name = "Bemenu",
  summary = "A menu for Wayland, X11 and the terminal.",
  example = 'Bemenu.menu({ prompt = "Open", lines = 10 })',
  programs = { bin = "bemenu", bin_run = "bemenu-run" },
  label = "bemenu binary",
  functions = { menus.picker("menu", { OPTIONS }), menus.launcher("run", { OPTIONS }, "bin_run") },
})
